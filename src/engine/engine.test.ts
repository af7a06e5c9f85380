import { expect, test } from 'vitest';
import { MAX_CHANNELS, MAX_MODES, MAX_VOICES, Setting } from '../../wasm/protocol/engine';
import { Wire } from '../../wasm/protocol/wire';
import { filterMode, mode, TestBank } from '../testing/bank';
import { difference, noise, peak, sine, tone } from '../testing/signals';
import { pack } from './commands';

const channels = Array.from({ length: MAX_CHANNELS }, (_, c) => c);
const shifted = (by) => channels.map((to) => channels.map((from) => +((from + by) % 16 === to)));

function inBlocks(bank, input, size) {
  const output = new Float32Array(input.length);
  bank.host.send(bank.commands.take());
  for (let at = 0; at < input.length; at += size) {
    bank.host.loop.process([input], [output], Math.min(size, input.length - at), at);
  }
  return output;
}

test.each([1, 7, 64, 129, 1000])('blocks of %i frames sound as those of 128 do', (size) => {
  const [sound, usual] = [size, 128].map((frames) => {
    const bank = new TestBank([mode(300, 1, 0.5), mode(2500, 0.2, 0.5)]);
    return inBlocks(bank.set(Setting.GateThreshold, 0.01).strike(20), noise(4800, 0.05), frames);
  });
  expect(peak(usual)).toBeGreaterThan(0.5);
  expect(peak(difference(sound, usual))).toBeLessThan(1e-5);
});

test('16 inputs reach 16 outputs by their routes, with no crosstalk', () => {
  const pitches = channels.map((c) => 500 + 200 * c);
  const bank = new TestBank([filterMode(2000, 0.002)]);
  bank.host.send(bank.commands.route({ inputGains: shifted(1), outputGains: shifted(2) }).take());
  const outputs = channels.map(() => new Float32Array(2400));
  bank.host.loop.process(
    pitches.map((pitch) => sine(pitch, 0.05, 0.5)),
    outputs,
    2400,
  );
  for (const c of channels) {
    const heard = pitches.filter(
      (pitch) => tone(outputs[(c + 3) % 16], pitch, 48_000, 960).amplitude > 1e-4,
    );
    expect(heard).toEqual([pitches[c]]);
  }
});

test('an output with no route is cleared', () => {
  const bank = new TestBank([mode(440, 1)]).strike();
  const outputs = [noise(256), noise(256)];
  bank.host.send(bank.commands.take());
  bank.host.loop.process([], outputs, 256);
  expect(outputs.map(peak)).toEqual([expect.closeTo(0.1, 2), 0]);
});

test('a batch that is cut short loses only its last command', () => {
  const bank = new TestBank([mode(440, 1)]).strike().set(Setting.MasterGain, 0);
  bank.host.send(bank.commands.take().subarray(0, -1));
  expect(peak(bank.render(0.01))).toBeCloseTo(0.1, 2);
});

test('memory does not grow under the fullest load', () => {
  const { host, commands } = new TestBank([]);
  const bytes = host.meters().buffer.byteLength;
  const slot = { pitch: 0.1, loss: 1e-3, inputGain: 1e-3, outputGain: 1 };
  const slots = pack(Wire.Slot, Array(MAX_MODES).fill(slot));
  commands.route({ inputGains: shifted(0), outputGains: shifted(0) });
  for (let voice = 0; voice < MAX_VOICES; voice++) {
    commands.add('Voice', { voice, level: 1, liveGain: 1 }, slots);
    commands.add('Strike', { voice, frames: 10, laneShares: [1] }, noise(MAX_MODES));
  }
  host.send(commands.take());
  const output = new Float32Array(128);
  host.loop.process(
    channels.map(() => noise(128)),
    [output],
    128,
  );
  expect(peak(output)).toBeGreaterThan(0);
  // Growth would detach the buffer, which then has no length.
  expect(host.meters().buffer.byteLength).toBe(bytes);
});
