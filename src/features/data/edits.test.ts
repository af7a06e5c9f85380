import { afterEach, expect, test } from 'vitest';
import { daylightScene } from '../../scene/examples/daylight';
import { defaultScene } from '../../scene/scene';
import { editData, editMapping, openCsv, removeMapping } from './edits';
import { restoreScene, useScene } from '../../core/scene';

const RIVERS = Buffer.from('site,flow,heat,salt\nA,1,9,4\nB,7,2,3\nC,3,4,8');
const scene = () => useScene.getState().scene;
const column = (name) => ({ source: { kind: 'column', column: name } });

afterEach(() => restoreScene(defaultScene()));

test('a scene takes the name of its file, unless the user has named it', async () => {
  await openCsv('May.csv', RIVERS);
  expect(scene().name).toBe('May');
  await openCsv('June.csv', RIVERS);
  expect(scene().name).toBe('June');
  restoreScene(daylightScene());
  await openCsv('July.csv', RIVERS);
  expect(scene().name).toBe('July');
  restoreScene({ ...scene(), name: 'Foyer' });
  await openCsv('August.csv', RIVERS);
  expect(scene().name).toBe('Foyer');
});

test('the colours follow their mapping to another column, and no other mapping', async () => {
  await openCsv('May.csv', RIVERS);
  editData({ layout: 'grid' });
  editMapping(1, column('salt'));
  expect(scene().data.color).toBe('flow');
  editMapping(0, column('heat'));
  expect(scene().data.color).toBe('heat');
  removeMapping(0);
  expect(scene().data.color).toBe('heat');
});
