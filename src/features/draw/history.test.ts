import { beforeEach, describe, expect, test, vi } from 'vitest';
import { stateOf } from '../../core';
import { defaultScene } from '../../scene/scene';
import { savedDocument } from '../../testing/arbitraries';
import { testCore } from '../../testing/core';
import { createDrawHistory } from './history';
import { createInk } from './ink';
import { followRenames } from './renaming';
import { createInkTools } from './tools';

const FIRST = defaultScene().name;

let core, ink, history;
/** Stands in for the browser's database. */
let database;

function load(stored) {
  ({ core } = testCore());
  core.saving.restoreAndKeep = async (saved) => {
    if (stored) saved.restore(saved.parse(stored));
    database = saved.read;
  };
  [ink, history] = [stateOf(core, createInk), createDrawHistory(core)];
  followRenames(core);
}
beforeEach(() => load());

/** Strokes are told apart by their size. */
const draw = (size) => ink.add({ tool: 'pencil', colour: '#000000', size, points: [[0, 0, 1]] });
const drawn = (name = core.scene.current().name) => ink.sheetOf(name).strokes.map((s) => s.size);
const setHardness = (value) => core.controls.write('mallet/hardness', value);
const open = (name) => core.scene.open({ ...defaultScene(), name });
/** A drawing follows its scene once the saved ones are open. */
const settled = () => ink.restore();
const rename = (name) => (core.scene.edit((scene) => (scene.name = name)), settled());
const take = (step) => (history.next(step)(), settled());

/** What `read` gives after each step, until there is none left. */
async function walk(step, read) {
  const seen = [];
  while (history.next(step)) seen.push((await take(step), read()));
  return seen;
}

describe('undo in Draw', () => {
  test('takes strokes and edits in the order they were made, even within one gesture’s time', async () => {
    const state = () => `${drawn()} at ${core.scene.current().mallet.hardness}`;
    draw(1);
    setHardness(0.1);
    draw(2);
    setHardness(0.2);
    const states = [' at 0.5', '1 at 0.5', '1 at 0.1', '1,2 at 0.1', '1,2 at 0.2'];
    for (let round = 0; round < 2; round++) {
      expect(await walk('undo', state)).toEqual(states.slice(0, -1).reverse());
      expect(await walk('redo', state)).toEqual(states.slice(1));
    }
  });

  test('takes strokes before a change of pen', async () => {
    const state = () => `${drawn()} ${core.scene.current().pen.surface}`;
    draw(1);
    stateOf(core, createInkTools).choosePen('chalk');
    draw(2);
    expect(await walk('undo', state)).toEqual(['1 chalk', ' chalk', ' pencil']);
    expect(await walk('redo', state)).toEqual([' chalk', '1 chalk', '1,2 chalk']);
  });

  test('goes back through the opening of another scene', async () => {
    draw(1);
    open('Other');
    draw(2);
    expect(await walk('undo', drawn)).toEqual([[], [1], []]);
    expect(await walk('redo', drawn)).toEqual([[1], [], [2]]);
  });

  test('keeps that order when another view has undone an edit from before a stroke', async () => {
    setHardness(0.1);
    draw(1);
    core.scene.undo();
    setHardness(0.2);
    expect(await walk('undo', drawn)).toEqual([[1], []]);
  });

  test('has nothing to redo after a new stroke, and tells its listeners', async () => {
    setHardness(0.1);
    await take('undo');
    const offered = vi.fn(() => history.next('redo'));
    history.subscribe(offered);
    draw(1);
    expect(offered).toHaveLastReturnedWith(undefined);
  });
});

describe('a drawing', () => {
  test('follows a rename, its undo and its redo, with its history', async () => {
    draw(1);
    await rename('Mine');
    draw(2);
    core.scene.undo(); // As in any other view.
    await settled();
    expect([core.scene.current().name, drawn()]).toEqual([FIRST, [1, 2]]);
    draw(3);
    await rename('Ours');
    await take('undo');
    await take('redo');
    expect([core.scene.current().name, drawn()]).toEqual(['Ours', [1, 2, 3]]);
    expect(await walk('undo', drawn)).toEqual([[1, 2, 3], [1, 2], [1], []]);
    expect(core.notices.getState().notices).toEqual([]);
  });

  test('stays with the old name too, and does not follow into a scene that is opened', async () => {
    draw(1);
    await rename('Mine');
    draw(2);
    open('Other');
    await settled();
    expect([FIRST, 'Mine', 'Other'].map((name) => drawn(name))).toEqual([[1], [1, 2], []]);
  });

  test('that replaces another says so, and undo brings the other back', async () => {
    draw(1);
    open('Other');
    draw(2);
    await rename(FIRST);
    expect(drawn()).toEqual([2]);
    expect(core.notices.getState().notices[0].text).toContain(`the one that “${FIRST}” had`);
    await take('undo');
    expect([drawn('Other'), drawn(FIRST)]).toEqual([[2], [1]]);
  });

  test('made under the old name since a rename outlasts undoing that rename', async () => {
    draw(1);
    await rename('Mine');
    open(FIRST);
    draw(2);
    core.scene.undo();
    core.scene.undo();
    await settled();
    expect([drawn(), drawn('Mine')]).toEqual([[1, 2], [1]]);
  });

  test('is not replaced by a blank sheet', async () => {
    draw(1);
    open('Other');
    await rename(FIRST);
    await take('undo');
    expect([drawn('Other'), drawn(FIRST)]).toEqual([[], [1]]);
  });

  test('of version 1 opens whole, and follows renames made before it was open', async () => {
    const stored = savedDocument('drawing');
    load(stored);
    void rename('A');
    await rename('B');
    const copies = ['A', 'B'].map((scene) => ({ scene, strokes: stored.sheets[0].strokes }));
    expect(database()).toEqual({ version: 1, sheets: [...stored.sheets, ...copies] });
  });
});
