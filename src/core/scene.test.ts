import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { defaultScene, parseScene } from '../scene/scene';
import { testPlate } from '../testing/plates';
import { editScene, holdGesture, openScene, redo, restoreScene } from './scene';
import { setControl, undo, useScene } from './scene';

const scene = () => useScene.getState().scene;
const plate = () => scene().zones[0].layers[0].models[0];
const setWidth = (width) => setControl('plate/width', width);
const rename = (name) => editScene((draft) => void (draft.name = name));

beforeEach(() => {
  vi.useFakeTimers();
  holdGesture(false);
  restoreScene(defaultScene());
});
afterEach(() => void vi.useRealTimers());

test('undo and redo step through the edits, and stop at the ends', () => {
  const first = scene().name;
  ['a', 'b'].forEach(rename);
  const names = [undo, undo, undo, redo, redo, redo].map((step) => (step(), scene().name));
  expect(names).toEqual(['a', first, first, 'a', 'b', 'b']);
});

test('an edit after undo ends the redo history', () => {
  setWidth(0.5);
  undo();
  setWidth(0.6);
  redo();
  expect(plate().width).toBe(0.6);
  undo();
  expect(scene()).toEqual(defaultScene());
});

test('quick edits of one control are one step; a pause or another control starts the next', () => {
  [0.5, 0.6].forEach(setWidth);
  vi.advanceTimersByTime(5000);
  [0.7, 0.8].forEach(setWidth);
  setControl('plate/length', 1);
  const widths = [undo, undo, undo].map((step) => (step(), plate().width));
  expect(widths.slice(0, 2)).toEqual([0.8, 0.6]);
  expect(scene()).toEqual(defaultScene());
});

test('a drag is one step however long it rests', () => {
  holdGesture(true);
  setWidth(0.5);
  vi.advanceTimersByTime(5000);
  setWidth(0.6);
  holdGesture(false);
  undo();
  expect(scene()).toEqual(defaultScene());
});

test('an edit that changes nothing is no step', () => {
  setWidth(plate().width);
  setControl('plate/unknown', 1);
  expect(useScene.getState().past).toHaveLength(0);
});

test('opening a scene can be undone', () => {
  openScene(parseScene(testPlate()));
  expect(plate().material).toBe('aluminium');
  undo();
  expect(scene()).toEqual(defaultScene());
});

test('the history keeps the last 200 steps', () => {
  for (let i = 1; i <= 250; i++) rename(String(i));
  for (let i = 0; i < 250; i++) undo();
  expect(scene().name).toBe('50');
});
