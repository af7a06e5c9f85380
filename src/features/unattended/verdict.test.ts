import { describe, expect, test } from 'vitest';
import { DEFAULT_INPUT } from '../../host/format';
import { judge } from './verdict';

const named = (label) => ({ id: `id of ${label}`, label });

/** As a sound server reports them. The first of each side is the default. */
const reported = (inputs, outputs, cards = []) => ({
  inputs: { present: inputs, default: inputs[0], cards },
  outputs: { present: outputs, default: outputs[0], cards: [] },
});
/** As Chromium lists them on Linux. */
const listed = (...inputs) => ({ inputs: { present: inputs }, outputs: { present: [] } });

const WITH_CARD = reported(['Card in', 'Microphone'], ['Card out', 'Speakers']);
const WITHOUT = reported(['Microphone'], ['Speakers']);
const LAPTOP_FIRST = reported(['Microphone', 'Card in'], ['Speakers', 'Card out']);

/** The verdict at the end of a series of changes. */
function after(wanted, series, fixed = true) {
  let verdict = { reliances: { inputs: [] } };
  for (const devices of series) verdict = judge(devices, wanted, verdict.reliances, { fixed });
  return [verdict.withheld, verdict.silence];
}

const gone = (label) => expect.stringContaining(`“${label}” has gone`);
const WELL = [[undefined], undefined];

describe.each([DEFAULT_INPUT, named('Card in')])('a table that listens to $label', (device) => {
  test('is silent for as long as its card is away', () => {
    expect(after([device], [WITH_CARD, WITHOUT, WITHOUT])).toEqual([
      [gone('Card in')],
      gone('Card out'),
    ]);
    expect(after([device], [WITH_CARD, WITHOUT, WITH_CARD])).toEqual(WELL);
  });

  test('waits until the card is the default again', () => {
    const [, silence] = after([device], [WITH_CARD, WITHOUT, LAPTOP_FIRST]);
    expect(silence).toBe('“Card out” is back, but is not the default output.');
    expect(after([device], [WITH_CARD, WITHOUT, LAPTOP_FIRST, WITH_CARD])).toEqual(WELL);
  });

  test('follows a default that the user has chosen, and ignores other devices', () => {
    expect(after([device], [WITH_CARD, LAPTOP_FIRST])).toEqual(WELL);
    expect(after([device], [WITH_CARD, reported(['Card in'], ['Card out'])])).toEqual(WELL);
  });
});

test('a pair is closed when its card has gone, though the pair is still there', () => {
  const orphaned = reported(
    ['Microphone', 'AltAR inputs 1-2'],
    ['Speakers'],
    [['AltAR inputs 1-2', 'Card in']],
  );
  expect(after([named('AltAR inputs 1-2')], [orphaned])[0]).toEqual([gone('Card in')]);
});

test('one input of several is closed alone', () => {
  const series = [WITH_CARD, reported(['Microphone'], ['Card out'])];
  expect(after([named('Microphone'), named('Card in')], series)).toEqual([
    [undefined, gone('Card in')],
    undefined,
  ]);
});

test('a laptop follows its output, unless the input has gone with it', () => {
  const headphones = reported(['Microphone'], ['Headphones']);
  expect(after([DEFAULT_INPUT], [WITHOUT, headphones, WITHOUT], false)).toEqual(WELL);
  const outputFirst = structuredClone(WITH_CARD);
  outputFirst.outputs.present.shift();
  expect(after([DEFAULT_INPUT], [WITH_CARD, outputFirst, WITHOUT], false)[1]).toEqual(
    gone('Card out'),
  );
});

test('a device that the sound server has never had is left to the browser', () => {
  expect(after([named('Fake Audio Input 1')], [WITH_CARD, WITH_CARD])).toEqual(WELL);
});

test.each([DEFAULT_INPUT, named('AltAR inputs 1-2')])(
  'with only the browser’s list, any input that goes may be the one behind $label',
  (device) => {
    const [all, rest] = [listed('Card in', 'AltAR inputs 1-2'), listed('AltAR inputs 1-2')];
    expect(after([device], [all, rest])[0]).toEqual([gone('Card in')]);
    expect(after([device], [all, rest, all])).toEqual(WELL);
  },
);
