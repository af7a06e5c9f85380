// How large an SVG really is. A file that gives only pixels leaves that open, and each program has
// its own idea of them.

import type { Point } from '../../geometry/polygon';
import {
  INCH,
  inMillimetres,
  lengthOf,
  product,
  scaling,
  viewBoxOf,
  viewTransform,
  type Matrix,
} from './coordinates';
import type { XmlElement } from './xml';

export interface Page {
  /** From the file's user units to millimetres. */
  matrix: Matrix;
  /** In millimetres. It is 0 by 0 if the file does not tell. */
  size: Point;
  /** In user units. */
  viewport: Point;
  /** Pixels to an inch. */
  perInch: number;
  /** Says how pixels were read, if the size depends on that. */
  assumption?: string;
}

function pixelsOf(root: XmlElement, source: string): [perInch: number, program?: string] {
  const inkscape = parseFloat(root.attributes.get('inkscape:version') ?? '');
  if (inkscape < 0.92) return [90, 'Inkscape before 0.92'];
  if (inkscape) return [96, 'Inkscape'];
  // Illustrator's "Export as" leaves no comment, but names its layer in its own way.
  const marks = /Generator: Adobe Illustrator|ns\.adobe\.com\/AdobeIllustrator/;
  if (marks.test(source) || root.attributes.has('data-name')) return [72, 'Illustrator'];
  return source.includes('<title>OpenSCAD Model') ? [INCH, 'OpenSCAD'] : [96];
}

/** `chosen` pixels to an inch take the place of the guess. */
export function pageOf(root: XmlElement, source: string, chosen?: number): Page {
  const [perInch, program] = chosen ? [chosen] : pixelsOf(root, source);
  const texts = ['width', 'height'].map((side) => root.attributes.get(side));
  const [width = 0, height = 0] = texts.map((text) => Math.max(0, lengthOf(text, perInch, 0) ?? 0));
  const box = viewBoxOf(root);
  const [, , across, down] = box ?? [0, 0, width, height];
  // A side that is left out follows from the other.
  const scale = width / across || height / down || 1;
  const isKnown = box && texts.some((text) => inMillimetres(text));
  // OpenSCAD's old files have a view box in millimetres, and a page that is a little too small for it.
  const pixels: Point =
    !isKnown && program === 'OpenSCAD'
      ? [across, down]
      : [width || scale * across, height || scale * down];
  const pixel = INCH / perInch;
  const reading = perInch === INCH ? 'as millimetres' : `at ${perInch} to the inch`;
  return {
    matrix: box ? product(scaling(pixel), viewTransform(root, pixels)) : scaling(pixel),
    size: [pixel * pixels[0], pixel * pixels[1]],
    viewport: [across || 1, down || 1],
    perInch,
    assumption: isKnown
      ? undefined
      : `Its lines have no real unit, so pixels were read ${reading}${program ? `, as ${program} writes them` : ''}.`,
  };
}
