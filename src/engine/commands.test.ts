import { expect, test } from 'vitest';
import { CEILING, Command } from '../../wasm/protocol/engine';
import { TableCommand } from '../../wasm/protocol/table';
import { Wire } from '../../wasm/protocol/wire';
import { seededRandom } from '../dsp/math';
import { mode, TestBank } from '../testing/bank';
import { virtualLoop } from '../testing/loop';
import { noise, peak } from '../testing/signals';
import { Commands } from './commands';

const namesOf = (kinds) => Object.keys(kinds).filter((name) => name in Wire);

/** Adds every kind of command, each one word too short. */
function addShort(commands, kinds) {
  for (const name of namesOf(kinds).filter((name) => Wire[name].Count > 0))
    commands.addWords(kinds[name], Array(Wire[name].Count - 1).fill(0), []);
  return commands;
}

test('the engine skips commands that are too short, and carries out those after them', () => {
  const [sound, usual] = [Command, {}].map((kinds) => {
    const bank = new TestBank([mode(440, 1)]);
    addShort(bank.commands, kinds);
    return bank.strike().render(0.02);
  });
  expect(peak(usual)).toBeGreaterThan(0.05);
  expect(sound).toEqual(usual);
});

test('the virtual table skips commands that are too short', () => {
  const [heard, usual] = [TableCommand, {}].map((kinds) => {
    const { loop } = virtualLoop('single');
    loop.operator.tap({ x: 0.3, y: 0.4 });
    loop.run(128);
    loop.host.sendToTable(addShort(new Commands(), kinds).take());
    return loop.run(4800).inputs[0];
  });
  expect(peak(usual)).toBeGreaterThan(1e-3);
  expect(heard).toEqual(usual);
});

test('no wild words in commands of the right size pass the ceiling', () => {
  const random = seededRandom(1);
  const wild = [NaN, Infinity, -1, 0, 0, 0.3, 1, 1, 2, 16, 1e9];
  const word = () => wild[Math.floor(random() * wild.length)];
  const bank = new TestBank([mode(440, 1)]);
  for (let round = 0; round < 200; round++) {
    for (const name of namesOf(Command))
      bank.commands.addWords(Command[name], Array.from({ length: Wire[name].Count }, word), []);
    const sound = bank
      .tune([mode(440, 1)])
      .strike()
      .render(0.005, noise(240));
    expect(sound.every((sample) => Math.abs(sample) <= Math.fround(CEILING))).toBe(true);
  }
});
