// The contact forces of DiFilippo and Pai (2000), and the audio force that is made from them.

import { lagShare } from '../../dsp/glide';
import { Profile } from './profile';
import { Settings } from './settings';

/** A new contact gets the extra impulse for this long, and its audio force starts to decay after it. */
const IMPULSE_SECONDS = 0.01;
/** In newtons. A position that leaps must not become a blast. */
const MAX_FORCE: f64 = 40;
/** Each of two poles, slow enough that pressing and letting go are not heard through friction. */
const LOAD_SECONDS = 0.012;

function limited(force: f64): f64 {
  return max(min(force, MAX_FORCE), -MAX_FORCE);
}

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
class Friction {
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

export class Wall {
  /** In newtons: out of the wall, along +y, and what drives the resonators. */
  normal: f64 = 0;
  tangential: f64 = 0;
  audio: f64 = 0;
  /** The speed into the wall in the first frame of a contact, and otherwise NaN. */
  hitSpeed: f64 = NaN;
  private profile: Profile;
  private friction: Friction;
  /** A probe that starts inside the wall feels nothing until it has left, or it would be thrown out. */
  private armed: bool = false;
  /** The frames since the contact began, or −1. */
  private age: f64 = -1;
  private attenuation: f64 = 1;
  /** The tangential force for each newton of the spring. It outlasts the contact. */
  private drag: f64 = 0;
  /** What an earlier contact has left of the drag. */
  private oldDrag: f64 = 0;
  private halfLoad: f64 = 0;
  private load: f64 = 0;
  private loadSmoothing: f64;

  constructor(
    private sampleRate: f64,
    private settings: Settings,
  ) {
    this.profile = new Profile(settings);
    this.friction = new Friction(settings);
    this.loadSmoothing = lagShare(LOAD_SECONDS, sampleRate);
  }

  disarm(): void {
    this.armed = false;
  }

  /** One frame, in which the probe has come to x, y by dx, dy. */
  touch(x: f64, y: f64, dx: f64, dy: f64): void {
    const settings = this.settings;
    const profile = this.profile;
    let depth = x - settings.wall;
    if (depth > -profile.highest) {
      profile.feel(y);
      depth += profile.height;
    }
    if (depth <= 0) this.armed = true;
    if (depth <= 0 || !this.armed) {
      this.leave();
      return;
    }

    const speed = (dx + profile.slope * dy) * this.sampleRate;
    const fresh = ++this.age == 0;
    this.hitSpeed = fresh ? max(speed, 0) : NaN;
    if (fresh) {
      this.attenuation = 1;
      this.friction.tension = 0;
    }
    // F = K·x + D·v, with the one-sided impulse P·v. The wall never pulls.
    const spring = min(settings.stiffness * depth, settings.springLimit);
    let normal = spring + settings.damping * speed;
    if (this.age < IMPULSE_SECONDS * this.sampleRate) normal += settings.impulse * max(speed, 0);
    else this.attenuation = this.attenuation > 1e-9 ? this.attenuation * settings.decay : 0;
    this.normal = limited(max(normal, 0));

    this.friction.slide(dy);
    const drag = -(settings.friction * this.friction.tension + profile.slope);
    this.tangential = limited(drag * spring);
    this.oldDrag = fresh ? this.drag - drag : this.oldDrag * (1 - this.loadSmoothing);
    if (abs(this.oldDrag) < 1e-9) this.oldDrag = 0;
    this.drag = drag + this.oldDrag;
    this.hear(spring);
  }

  /** One frame without contact. */
  leave(): void {
    this.age = -1;
    this.hitSpeed = NaN;
    this.normal = this.tangential = 0;
    this.hear(0);
  }

  /** βᵗ times the normal force, plus the tangential force. */
  private hear(spring: f64): void {
    this.halfLoad += (spring - this.halfLoad) * this.loadSmoothing;
    this.load += (this.halfLoad - this.load) * this.loadSmoothing;
    if (spring + this.halfLoad + this.load < 1e-9) this.halfLoad = this.load = this.drag = 0;
    this.audio = limited(this.attenuation * this.normal + this.drag * this.load);
  }
}
