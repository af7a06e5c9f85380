import { expect, test } from 'vitest';
import { MAX_BLOCK, MAX_CHANNELS } from '../../wasm/protocol/engine';
import { noise, peak } from '../testing/signals';
import { createTapeMemory, Tape, TAPE_FRAMES } from './tape';

const bus = (length = MAX_CHANNELS, frames = MAX_BLOCK) =>
  Array.from({ length }, () => new Float32Array(frames));

/** The page's and the audio thread's ends of a tape. Input 0 hears output 1, one block later. */
function bench() {
  const memory = createTapeMemory();
  const [page, audio] = [new Tape(memory), new Tape(memory)];
  const [inputs, outputs] = [bus(), bus()];
  function run(blocks: number) {
    for (let block = 0; block < blocks; block++) {
      inputs[0].set(outputs[1]);
      outputs.forEach((channel) => channel.fill(0));
      audio.beforeBlock(inputs, outputs, MAX_BLOCK);
      audio.afterBlock(outputs);
    }
  }
  function start(signal: Float32Array, frames = signal.length) {
    const recording = { inputs: bus(1, frames), outputs: bus(2, frames) };
    return { ...recording, ...page.start([undefined, signal], recording, frames) };
  }
  return { outputs, run, start };
}

test('a take longer than the tape lines up to the sample', () => {
  const { run, start } = bench();
  const signal = noise(2 * TAPE_FRAMES + 77);
  const take = start(signal, signal.length + MAX_BLOCK);
  while (!take.windOn()) run(700);
  expect(signal.every((x, i) => x === take.outputs[1][i])).toBe(true);
  expect(signal.every((x, i) => x === take.inputs[0][i + MAX_BLOCK])).toBe(true);
  expect(peak(take.outputs[0])).toBe(0);
  expect(peak(take.outputs[1].subarray(signal.length))).toBe(0);
});

test('stopping silences the next block, and leaves nothing in the next take', () => {
  const { outputs, run, start } = bench();
  const first = start(noise(10_000));
  run(10);
  expect(peak(outputs[1])).toBeGreaterThan(0);
  first.stop();
  run(1);
  expect(peak(outputs[1])).toBe(0);

  const take = start(Float32Array.of(0.5), 300);
  first.stop(); // Too late to touch this one.
  expect(take.windOn()).toBe(false);
  run(3);
  expect(take.windOn()).toBe(true);
  expect(take.outputs[1].reduce((sum, x) => sum + Math.abs(x))).toBe(0.5);
});

test('a page that is held up gets an error, and the tape does not repeat itself', () => {
  const { outputs, run, start } = bench();
  const take = start(noise(2 * TAPE_FRAMES));
  run(TAPE_FRAMES / MAX_BLOCK + 1);
  expect(peak(outputs[1])).toBe(0);
  expect(take.windOn).toThrow('held up');
});
