import { lazy } from 'react';
import type { Core, Feature } from '../../core';

/** With the formats that browsers do not read, so that those are refused as pictures. */
const PICTURE_NAME =
  /\.(a?png|p?jpe?g|jpe|jfif|webp|gif|avif|svgz?|bmp|ico|hei[cf]|hif|tiff?|jxl|jp2|psd|xcf|tga|exr|eps|[ew]mf|p[bgnp]m|dng|cr[23]|nef|arw|orf|raf|rw2)$/i;

async function openPicture(core: Core, file: File): Promise<void> {
  await (await import('./picture')).openBackground(core, file);
  // Draw shows the picture too, and whoever drops one there wants to draw on it.
  if (core.view.getState().name !== 'draw') core.view.show('zones');
  const text = `“${file.name}” is now the table’s background. Undo takes it back.`;
  core.notices.notify({ topic: 'file', kind: 'info', text });
}

export const zonesFeature: Feature = {
  view: {
    name: 'zones',
    Component: lazy(() => import('./ZonesView')),
    tab: { label: 'Zones', purpose: 'Give each part of the table its own sound' },
  },
  start: (core) =>
    core.files.addOpener({
      accepts: ({ name, type }) => type.startsWith('image/') || PICTURE_NAME.test(name),
      open: (file) => openPicture(core, file),
    }),
};
