// The user's zoom and camera. plotly's `uirevision` would drop them whenever a default range moves.

import type { Camera, Layout } from 'plotly.js';

export interface View {
  /** By axis name, such as `xaxis`. */
  ranges?: Record<string, number[]>;
  camera?: Partial<Camera>;
}

/** Adds what a `plotly_relayout` event reports. The same view comes back if nothing moved. */
export function viewAfter(view: View, changes: Record<string, unknown>): View {
  let next = view;
  for (const [path, value] of Object.entries(changes)) {
    if (path === 'scene.camera') next = { ...next, camera: value as Camera };
    const [, axis, end] = /^([xy]axis\d*)\.range\[([01])\]$/.exec(path) ?? [];
    if (!axis) continue;
    const range = Object.assign([], next.ranges?.[axis], { [end]: value });
    next = { ...next, ranges: { ...next.ranges, [axis]: range } };
  }
  return next;
}

/** A copy, because plotly writes into the layout that it is given. */
export function layoutWithView(layout: Partial<Layout>, { ranges, camera }: View): Partial<Layout> {
  const copy = structuredClone(layout);
  for (const [name, range] of Object.entries(ranges ?? {})) {
    const axis = (copy[name as 'xaxis'] ??= {});
    axis.range = [0, 1].map((end) => range[end] ?? axis.range?.[end] ?? null);
  }
  if (camera) copy.scene = { ...copy.scene, camera: structuredClone(camera) };
  return copy;
}
