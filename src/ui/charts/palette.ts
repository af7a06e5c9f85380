import { once } from '../../core';

const NAMES = [
  'ground',
  'panel',
  'raised',
  'line',
  'text',
  'quiet',
  'accent',
  'cool',
  'green',
  'violet',
  'danger',
] as const;

export type Palette = Record<(typeof NAMES)[number], string>;

/** The colours of theme.css as values: neither plotly nor a canvas understands CSS variables. */
export const themePalette = once(() => {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(
    NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]),
  ) as Palette;
});
