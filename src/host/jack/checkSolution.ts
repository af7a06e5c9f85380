// The form that a plate's solution must have when it comes over the page's socket.

import * as z from 'zod';
import { listOf } from '../../formats/document';
import { nodeCount, OUTLINE_NUMBERS } from '../../plate/mindlin/triangle';
import { SHAPE_LIMITS } from '../../plate/shape';
import { edgesSchema } from '../../scene/plateSchema';

export const samples = (most: number) =>
  z
    .instanceof(Float32Array)
    .refine(({ length }) => length <= most, `must have at most ${most} entries`)
    .refine((values) => values.every(Number.isFinite), 'must hold only finite numbers');

export const count = (most: number) => z.int().min(0).max(most);

const number = z.number();
const square = number.min(0);
const pair = z.tuple([square, square]);
const strain = { x: number, y: number, coupling: number, twist: number };

const ritz = z
  .object({
    stiffness: z.object({ edges: edgesSchema, ...strain }),
    sizes: z.tuple([count(1000), count(1000)]),
    modes: listOf(
      z.object({
        orderX: count(1000),
        orderY: count(1000),
        energy: number.min(0),
        strain: z.object(strain),
        series: samples(1e6),
      }),
      1,
      1000,
    ),
  })
  .refine(
    ({ sizes, modes }) => modes.every(({ series }) => series.length === sizes[0] * sizes[1]),
    'must have series of the given sizes',
  );

const mindlin = z
  .object({
    key: z.string().max(2000),
    draft: z.boolean(),
    traits: listOf(number, 1, 100),
    shearWeights: pair,
    modes: listOf(
      z.object({
        m: count(1e6),
        n: count(1e6),
        bending: z.object(strain),
        bendingEnergy: square,
        shear: pair,
        rotation: pair,
        atMasses: listOf(square, 0, SHAPE_LIMITS.masses),
      }),
      10,
      1000,
    ),
    deflections: z.object({
      order: count(8).min(1),
      outlines: samples(1e6),
      borders: z.instanceof(Uint32Array),
      nodes: z.instanceof(Uint32Array),
      values: samples(1e7),
    }),
  })
  .refine(({ modes, deflections: { order, outlines, borders, nodes, values } }) => {
    const triangles = outlines.length / OUTLINE_NUMBERS;
    return (
      Number.isInteger(triangles) &&
      borders.length > 0 &&
      borders.every((side) => side < 3 * triangles) &&
      nodes.length === triangles * nodeCount(order) &&
      nodes.every((node) => (node + 1) * modes.length <= values.length)
    );
  }, 'must have a value for every mode at every node of its triangles');

export const solutionSchema = z.union([ritz, mindlin]);
