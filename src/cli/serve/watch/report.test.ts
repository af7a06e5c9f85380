import { expect, test } from 'vitest';
import { judge } from '../../../features/unattended/verdict';
import { reportOf } from './report';

/** Why a table is silent after a series of lists of outputs, whose first is the default. */
function silenceAfter(...series: [name: string, description: string][][]) {
  let verdict = { reliances: { inputs: [] } };
  for (const list of series) {
    const outputs = list.map(([name, description], index) => ({ index, name, description }));
    const server = {
      inputs: [],
      outputs,
      modules: [],
      defaultInput: '',
      defaultOutput: list[0][0],
    };
    const { devices } = reportOf({ server, starts: 1 }, true);
    verdict = judge(devices, [], verdict.reliances, { fixed: true });
  }
  return verdict.silence;
}

test('two outputs with one description are told apart', () => {
  const [card, twin] = ['card', 'twin'].map((name) => [name, 'USB Audio']);
  expect(silenceAfter([card, twin], [twin])).toContain('“USB Audio (card)” has gone');
  expect(silenceAfter([card, twin], [twin], [card, twin])).toBeUndefined();
  expect(silenceAfter([card, twin], [card])).toBeUndefined();
});

test('the stand-in of a server with no output is not missed when a card comes', () => {
  expect(silenceAfter([['auto_null', 'Dummy Output']], [['card', 'Card']])).toBeUndefined();
});
