import { expect, test } from 'vitest';
import { DeadInputs } from './deadInputs';

/** The findings of so many seconds, as [second, cure or text]. `statesAt` gives each input's state. */
function run(dead, seconds, statesAt, hasPairs = true) {
  const findings = [];
  for (let second = 1; second <= seconds; second++) {
    const inputs = statesAt(second).map((state, n) => ({ label: `In ${n + 1}`, state }));
    const finding = dead.beat(inputs, { hasPairs });
    if (finding) findings.push([second, finding.cure ?? finding.text]);
  }
  return findings;
}
const cures = (findings) => findings.map(([, cure]) => cure);
const DAY = 86_400;

test('dead inputs share one series of cures, the mildest first', () => {
  const dead = new DeadInputs();
  expect(run(dead, 9, () => ['signal', 'signal'])).toEqual([
    [3, 'reopen'],
    [6, 'pairs'],
    [9, 'browser'],
  ]);
  expect(dead.trouble).toContain('“In 1” gives only zeros');
  run(dead, 1, () => ['heard', 'heard']);
  expect(dead.trouble).toBeUndefined();
});

test('a stereo card has no pairs to make, and a stalled server is named', () => {
  const dead = new DeadInputs();
  expect(cures(run(dead, 10, () => ['no frames'], false))).toEqual(['reopen', 'browser']);
  expect(dead.trouble).toContain('the sound server passes nothing');
  run(dead, 1, () => ['zeros']);
  expect(dead.trouble).toBeUndefined();
});

test('a muted card is mentioned once, and never treated', () => {
  const dead = new DeadInputs();
  expect(run(dead, DAY, () => ['heard', 'zeros'])).toEqual([
    [60, expect.stringMatching(/“In 2”. Is it muted/)],
  ]);
  expect(dead.trouble).toBeUndefined();
});

test('a page that hears each sound a little late, or a probe that is late, is no fault', () => {
  const states = ['no frames', 'no frames', 'zeros', 'signal', 'signal', 'heard'];
  expect(run(new DeadInputs(), 600, (second) => [states[second % 6]])).toEqual([]);
});

test('taps with pauses between them show a dead input too', () => {
  const taps = (second) => [second % 10 === 0 ? 'signal' : 'zeros'];
  expect(run(new DeadInputs(), 30, taps)).toEqual([[30, 'reopen']]);
});

test('an input that nothing cures costs ever fewer browsers, whatever the others do', () => {
  const dead = new DeadInputs();
  const findings = run(dead, DAY, () => ['heard', 'signal']);
  const minutes = findings.flatMap(([second, cure]) => (cure === 'browser' ? second / 60 : []));
  const gaps = minutes.slice(1).map((minute, n) => Math.round(minute - minutes[n]));
  expect(gaps).toEqual([10, 20, 40, 80, 160, 320, 640]);
  expect(dead.trouble).toContain('Check that it is not muted');
});

test('only an input that stays well begins the cures anew', () => {
  const after = (well) => {
    const dead = new DeadInputs();
    run(dead, 3, () => ['signal']);
    run(dead, well, () => ['heard']);
    return cures(run(dead, 3, () => ['signal']));
  };
  expect([after(5), after(20)]).toEqual([['pairs'], ['reopen']]);
});
