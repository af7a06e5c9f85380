import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sandbox } from '../../../testing/altar';
import { originOf, startProbe } from './cardProbe';

const device = (name, description, channels = 2) => ({
  name,
  description,
  positions: Array.from({ length: channels }, (_, n) => `aux${n}`),
});
const CARD = device('card', 'Card', 4);

test('an input is traced to its card’s channels, unless that is in doubt', () => {
  const twins = [device('a', 'USB Audio'), device('b', 'USB Audio')];
  const server = {
    inputs: [CARD, device('altar_inputs_2', 'AltAR inputs 3-4'), ...twins],
    outputs: [],
    modules: [{ name: 'module-remap-source', argument: 'source_name=altar_inputs_2 master=card' }],
    defaultInput: 'b',
  };
  const labels = ['AltAR inputs 3-4', 'Default microphone', 'USB Audio', 'Unknown'];
  expect(labels.map((label) => originOf(server, label))).toEqual([
    { card: CARD, first: 2 },
    { card: twins[1], first: 0 },
    undefined,
    undefined,
  ]);
});

test.skipIf(process.platform !== 'linux').each([
  [[900, 900, 1, -900], 1, 'zeros'],
  [[0, 0, 1, -900], 2, 'signal'],
])('of the frame %j, %i channels of the second pair give %s', async (frame, channels, state) => {
  const { env, folder, program } = sandbox();
  writeFileSync(join(folder, 'frame'), Int16Array.from(frame));
  program('parec', '/bin/cat "$HOME/frame"; exec /bin/sleep 100');
  const probe = startProbe({ card: CARD, first: 2 }, env);
  onTestFinished(probe.stop);
  expect(probe.take(channels)).toBe('no frames');
  await expect.poll(() => probe.take(channels), { timeout: 20_000 }).toBe(state);
});
