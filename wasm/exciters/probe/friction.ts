import { Settings } from './settings';

/** z_stick, as a share of z_max. Below it the proxy hardly creeps. */
const STICK = 0.8;

function adhesion(z: f64): f64 {
  const square = (z * z) / (STICK * STICK);
  const eighth = square * square * square * square;
  return eighth / (1 + eighth);
}

/** Scales α to exactly 1 / z_max at z_max, so that creeping turns into sliding without a step. */
const FULL_ADHESION = adhesion(1);

/** Hayward and Armstrong's stick-slip model, which needs displacements and no velocity. */
export class Friction {
  /** z / z_max, where z is how far the probe is ahead of its proxy on the surface. */
  tension: f64 = 0;

  constructor(private settings: Settings) {}

  slide(distance: f64): void {
    const step = distance / this.settings.stickLength;
    const drop = this.settings.slipDrop;
    const z = this.tension + step;
    // α(z)·|z|: the speed of the proxy as a share of the probe's.
    const creep = (adhesion(z) / FULL_ADHESION) * abs(z);
    // The model alone settles into an even slide. Breaking away early gives the sawtooth of Fig. 7.
    if (creep > 1 - drop / 2) this.tension = copysign(min(abs(z), 1), z) * (1 - drop);
    else this.tension = z - copysign(min(abs(step) * creep, abs(z)), z);
  }
}
