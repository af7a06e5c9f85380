import { expect, test } from 'vitest';
import { createJackMemory, Feed, Switch } from './memory';

test('a file’s frames are played once and in order, and a stopped file’s rest is skipped', () => {
  const memory = createJackMemory();
  // The counts wrap round in the middle of this.
  const start = 2 ** 31 - 4;
  for (const word of [Switch.Written, Switch.Played, Switch.Wanted]) memory.switches[word] = start;
  const [writer, reader] = [new Feed(memory), new Feed(memory)];
  writer.stop();
  const write = (...samples) =>
    writer.write([Float32Array.from(samples), Float32Array.from(samples, (x) => -x)]);
  function play(frames) {
    const inputs = [0, 1].map(() => new Float32Array(frames).fill(100));
    reader.addTo(inputs, frames);
    expect([...inputs[1]]).toEqual([...inputs[0]].map((x) => 200 - x));
    return [...inputs[0]].map((x) => x - 100);
  }

  write(1, 2, 3, 4, 5, 6, 7, 8);
  expect([play(3), play(3), writer.takePlayed()]).toEqual([[1, 2, 3], [4, 5, 6], 6]);
  writer.stop();
  write(9, 10);
  expect([writer.takePlayed(), play(3), writer.takePlayed()]).toEqual([0, [9, 10, 0], 2]);
});
