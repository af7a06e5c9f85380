import { expect, it } from 'vitest';
import { MATERIAL_NAMES, MATERIALS } from '../../plate/materials';
import { cssColour, plateLook } from './appearance';

const materialColour = (plate) => cssColour(plateLook(plate).colour);

it.each(MATERIAL_NAMES)('gives constants close to %s its colour', (name) => {
  const material = { ...MATERIALS[name], density: 1.03 * MATERIALS[name].density };
  expect(materialColour({ material })).toBe(materialColour({ material: name }));
});

it('follows a blend from one look to the other', () => {
  const blended = (amount: number) =>
    ({ material: 'glass', blend: { material: 'brass', amount } }) as const;
  expect(materialColour(blended(0))).toBe(materialColour({ material: 'glass' }));
  expect(materialColour(blended(1))).toBe(materialColour({ material: 'brass' }));
  expect(plateLook(blended(0.25)).finish).toMatchObject({ metal: 0.25, clarity: 0.75 });
});

it.each(['spruce', 'rosewood'] as const)('knows %s with its grain turned', (name) => {
  const { youngsModulusX: along, youngsModulusY: across } = MATERIALS[name];
  const material = { ...MATERIALS[name], youngsModulusX: across, youngsModulusY: along };
  expect(materialColour({ material })).toBe(materialColour({ material: name }));
});
