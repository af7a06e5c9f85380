import { beforeEach, expect, test } from 'vitest';
import { stateOf } from '../../core';
import { daylightScene } from '../../scene/examples/daylight';
import { testCore } from '../../testing/core';
import { createDataEdits } from './edits';

const RIVERS = Buffer.from('site,flow,heat,salt\nA,1,9,4\nB,7,2,3\nC,3,4,8');
const scene = () => core.scene.getState().scene;
const column = (name) => ({ source: { kind: 'column', column: name } });

let core, edits;
beforeEach(() => {
  ({ core } = testCore());
  edits = stateOf(core, createDataEdits);
});

test('a scene takes the name of its file, unless the user has named it', async () => {
  await edits.openTable('May.csv', RIVERS);
  expect(scene().name).toBe('May');
  await edits.openTable('June.csv', RIVERS);
  expect(scene().name).toBe('June');
  core.scene.restore(daylightScene());
  await edits.openTable('July.csv', RIVERS);
  expect(scene().name).toBe('July');
  core.scene.restore({ ...scene(), name: 'Foyer' });
  await edits.openTable('August.csv', RIVERS);
  expect(scene().name).toBe('Foyer');
});

test('the colours follow their mapping to another column, and no other mapping', async () => {
  await edits.openTable('May.csv', RIVERS);
  edits.editData({ layout: 'grid' });
  edits.editMapping(1, column('salt'));
  expect(scene().data.color).toBe('flow');
  edits.editMapping(0, column('heat'));
  expect(scene().data.color).toBe('heat');
  edits.removeMapping(0);
  expect(scene().data.color).toBe('heat');
});
