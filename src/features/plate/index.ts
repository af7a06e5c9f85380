// The first view, and so the only one that is in the first download.

import type { Feature } from '../../core';
import { PlayView } from './PlayView';
import { setShape } from './setShape';

const NAME = 'play';

export const plateFeature: Feature = {
  view: {
    name: NAME,
    Component: PlayView,
    tab: {
      group: 'Design',
      label: 'Plate',
      purpose: 'Shape one plate, strike it and see its modes',
    },
  },
  // In any other view, an SVG is a picture for the table.
  start: (core) =>
    core.files.addOpener({
      accepts: ({ name, type }) =>
        core.view.getState().name === NAME && (type === 'image/svg+xml' || /\.svgz?$/i.test(name)),
      async open(file) {
        const { openSvg } = await import('../../ui/shape/svgFiles');
        const value = core.scene.selected().plate;
        await openSvg(file, { value, onChange: (shape) => setShape(core, shape) }, core.notices);
      },
    }),
};
