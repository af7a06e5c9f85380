import { Setting } from '../../wasm/protocol/engine';
import { Wire } from '../../wasm/protocol/wire';
import { Commands, pack } from '../engine/commands';
import { designResonator, STRIKE_IMPULSE } from '../engine/resonator';
import { monoRouting } from '../rig/routing';
import { playerFor } from './engine';
import { testPlate } from './plates';

/** A resonance that is heard at `pitch` and starts at `amplitude` after a unit strike. */
export function mode(pitch, t60, amplitude = 0.1) {
  const decayRate = Math.log(1000) / t60;
  const frequency = Math.hypot(pitch, decayRate / (2 * Math.PI));
  return { key: 0, frequency, decayRate, inputGain: amplitude, outputGain: 1 };
}

/** A resonance that gives live input `gain` at its peak. */
export const filterMode = (pitch, t60, gain = 1) =>
  mode(pitch, t60, 2 * gain * STRIKE_IMPULSE * (Math.log(1000) / t60));

/** One voice of the engine, playing chosen resonances with no plate behind them. */
export class TestBank {
  commands = new Commands();
  host;
  sampleRate;
  designs;

  constructor(resonances, sampleRate = 48_000) {
    this.sampleRate = sampleRate;
    this.host = playerFor(testPlate(), sampleRate);
    this.commands.route(monoRouting(1, 1)).set(Setting.MasterGain, 1);
    this.tune(resonances);
  }

  tune(resonances) {
    this.designs = resonances.map((resonance) => designResonator(resonance, this.sampleRate));
    const slots = this.designs.map(({ pitch, loss, drive }, i) => {
      return { pitch, loss, inputGain: drive, outputGain: resonances[i].outputGain };
    });
    this.commands.add('Voice', { voice: 0, level: 1, liveGain: 1 }, pack(Wire.Slot, slots));
    return this;
  }

  set(setting, value) {
    this.commands.set(setting, value);
    return this;
  }

  strike(contactFrames = 1) {
    const gains = this.designs.map(({ drive }) => drive * STRIKE_IMPULSE * this.sampleRate);
    this.commands.add('Strike', { voice: 0, frames: contactFrames, laneShares: [1] }, gains);
    return this;
  }

  render(seconds, input = undefined) {
    const output = new Float32Array(Math.round(seconds * this.sampleRate));
    this.host.send(this.commands.take());
    this.host.process([input], [output], output.length);
    return output;
  }
}
