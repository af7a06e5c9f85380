import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { defaultScene, parseScene } from '../scene/scene';
import { testCore } from '../testing/core';
import { testPlate } from '../testing/plates';

const scene = () => core.scene.getState().scene;
const plate = () => scene().zones[0].layers[0].models[0];
const setWidth = (width) => core.controls.write('plate/width', width);
const rename = (name) => core.scene.edit((draft) => void (draft.name = name));

let core;
beforeEach(() => {
  ({ core } = testCore());
});

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => void vi.useRealTimers());

test('undo and redo step through the edits, and stop at the ends', () => {
  const { undo, redo } = core.scene;
  const first = scene().name;
  ['a', 'b'].forEach(rename);
  const names = [undo, undo, undo, redo, redo, redo].map((step) => (step(), scene().name));
  expect(names).toEqual(['a', first, first, 'a', 'b', 'b']);
});

test('an edit after undo ends the redo history', () => {
  setWidth(0.5);
  core.scene.undo();
  setWidth(0.6);
  core.scene.redo();
  expect(plate().width).toBe(0.6);
  core.scene.undo();
  expect(scene()).toEqual(defaultScene());
});

test('quick edits of one control are one step; a pause or another control starts the next', () => {
  [0.5, 0.6].forEach(setWidth);
  vi.advanceTimersByTime(5000);
  [0.7, 0.8].forEach(setWidth);
  core.controls.write('plate/length', 1);
  const widths = [1, 2, 3].map(() => (core.scene.undo(), plate().width));
  expect(widths.slice(0, 2)).toEqual([0.8, 0.6]);
  expect(scene()).toEqual(defaultScene());
});

test('a drag is one step however long it rests', () => {
  core.scene.holdGesture(true);
  setWidth(0.5);
  vi.advanceTimersByTime(5000);
  setWidth(0.6);
  core.scene.holdGesture(false);
  core.scene.undo();
  expect(scene()).toEqual(defaultScene());
});

test('an edit that changes nothing is no step', () => {
  setWidth(plate().width);
  core.controls.write('plate/unknown', 1);
  expect(core.scene.getState().past).toHaveLength(0);
});

test('opening a scene can be undone', () => {
  core.scene.open(parseScene(testPlate()));
  expect(plate().material).toBe('aluminium');
  core.scene.undo();
  expect(scene()).toEqual(defaultScene());
});

test('the history keeps the last 200 steps', () => {
  for (let i = 1; i <= 250; i++) rename(String(i));
  for (let i = 0; i < 250; i++) core.scene.undo();
  expect(scene().name).toBe('50');
});
