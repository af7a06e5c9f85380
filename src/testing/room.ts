import { MAX_BLOCK } from '../../wasm/protocol/engine';
import { presetRig } from '../rig/rig';
import { playerFor } from './engine';
import { noise } from './signals';

/** Comb filters of these lengths, with a reverberation time of 0.35 s, stand for a small room. */
const COMBS = [557, 743, 1021, 1327, 1663, 1999];
const COMB_GAINS = COMBS.map((length) => 0.001 ** (length / (0.35 * 48_000)));
const HISS = noise(1 << 16, 1e-4, 5);

/** A laptop whose microphone hears its loudspeakers, `delay` frames later and `coupling` as loud. */
export class LaptopLoop {
  rig;
  host;
  coupling;
  frame = 0;
  air;
  combs = COMBS.map((length) => new Float32Array(length));

  constructor(plate, changes, coupling, delay) {
    this.host = playerFor(plate);
    this.rig = presetRig('laptop', changes);
    this.host.setRig(this.rig);
    this.coupling = coupling;
    this.air = new Float32Array(delay);
  }

  /** Runs whole blocks, while the microphone also hears `sound`. */
  run(frames, sound = []) {
    const { host, air, combs } = this;
    const [input, output] = [new Float32Array(frames), new Float32Array(frames)];
    host.flush();
    for (let at = 0; at < frames; at += MAX_BLOCK, this.frame += MAX_BLOCK) {
      for (let i = 0; i < MAX_BLOCK; i++) {
        const now = this.frame + i;
        const direct = air[now % air.length];
        let heard = direct;
        for (let c = 0; c < combs.length; c++) {
          const echo = combs[c][now % COMBS[c]];
          combs[c][now % COMBS[c]] = direct + COMB_GAINS[c] * echo;
          heard += (c & 1 ? 0.15 : -0.15) * echo;
        }
        const own = at + i < sound.length ? sound[at + i] : 0;
        const sample = this.coupling * heard + own + HISS[now % HISS.length];
        input[at + i] = Math.max(-1, Math.min(1, sample));
      }
      host.process([input, input], [output], MAX_BLOCK, at);
      for (let i = 0; i < MAX_BLOCK; i++) air[(this.frame + i) % air.length] = output[at + i];
    }
    return { inputs: [input], outputs: [output] };
  }
}
