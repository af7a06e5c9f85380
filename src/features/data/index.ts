import { lazy } from 'react';
import { stateOf, stopAll, watchField, type Core, type Feature } from '../../core';
import { zonesAt } from '../../scene/zones/zones';

/** The playhead follows the hand, so that the legend shows the row under it. */
const followHand = ({ scene, play, mappings }: Core) =>
  watchField(play, 'excitation', (position) => {
    const row = scene.current().data && zonesAt(scene.current(), position)[0]?.zone.row;
    if (row !== undefined && row !== mappings.getState().row) mappings.step(row);
  });

export const dataFeature: Feature = {
  view: {
    name: 'data',
    Component: lazy(() => import('./DataView')),
    tab: { group: 'Research', label: 'Data', purpose: 'Hear a table of numbers' },
  },
  start: (core) =>
    stopAll(
      followHand(core),
      core.files.addOpener({
        // A workbook goes to the table reader too, which says how to save it.
        accepts: ({ name }, _, isText) => isText || /\.(csv|tsv|tab|txt|xlsx?|ods)$/i.test(name),
        open: async (file) =>
          stateOf(core, (await import('./edits')).createDataEdits).importTable(file),
      }),
    ),
};
