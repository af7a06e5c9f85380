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

let palette: Palette | undefined;

/** The colours of theme.css as values: neither plotly nor a canvas understands CSS variables. */
export function themePalette(): Palette {
  if (!palette) {
    const style = getComputedStyle(document.documentElement);
    const entries = NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
    palette = Object.fromEntries(entries) as Palette;
  }
  return palette;
}
