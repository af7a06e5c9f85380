import { expect, it } from 'vitest';
import { layoutWithView, viewAfter } from './view';

it('lays the zoom and camera over a layout, and leaves the original alone', () => {
  const layout = { xaxis: { range: [0, 10] }, yaxis: { range: [0, 5] } };
  const zoomed = viewAfter({}, { 'xaxis.range[0]': 2, 'xaxis.range[1]': 3, 'yaxis.range[1]': 4 });
  const view = viewAfter(zoomed, { 'scene.camera': { eye: { x: 1 } } });
  expect(layoutWithView(layout, view)).toEqual({
    xaxis: { range: [2, 3] },
    yaxis: { range: [0, 4] },
    scene: { camera: { eye: { x: 1 } } },
  });
  expect(layout.xaxis.range).toEqual([0, 10]);
});
