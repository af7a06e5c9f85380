// Shapes from SVG files.

import { readBytes } from '../../core';
import type { NoticeBoard } from '../../core/notices';
import { InputError } from '../../formats/errors';
import { formatNumber } from '../../formats/parameter';
import { INCH } from '../../formats/svg/coordinates';
import { MAX_SVG_BYTES, readSvg, type SvgChoices } from '../../formats/svg/read';
import { boundsOf, signedArea } from '../../geometry/polygon';
import { scaleRegion } from '../../geometry/region';
import { SHAPE_LIMITS } from '../../plate/shape';
import { PLATE_PARAMETERS } from '../../scene/parameters';
import { counted } from '../controls/text';
import { settle } from './settle';
import { bare, SVG_NOTICE, type Shape, type ShapeProps } from './shape';

/** In metres, for a drawing without units whose own size no plate can have. */
const USUAL_SIZE = 0.3;

/** Throws an `InputError` if no plate can be made of the file. See `shapeOf` for `before`. */
export function shapeFromSvg(bytes: Uint8Array, before: Shape, choices?: SvgChoices) {
  const { region, ...read } = readSvg(bytes, choices);
  const { width, height } = boundsOf(region.outline);
  const [least, most] = PLATE_PARAMETERS.length.limits;
  const absurd =
    read.perInch && (Math.min(width, height) < least || Math.max(width, height) > most);
  const by = absurd ? USUAL_SIZE / Math.max(width, height) : 1;
  if (absurd) read.notes.splice(1, 0, 'No plate has that size, so it was scaled.');
  const { outline, holes } = scaleRegion(region, by, by);
  // Thousands of holes would be refused for their corners, although only a few can stay.
  const areas = new Map(holes.map((hole) => [hole, Math.abs(signedArea(hole))]));
  const largest = [...areas].sort((a, b) => b[1] - a[1]).slice(0, SHAPE_LIMITS.holes);
  if (largest.length < holes.length) {
    read.notes.push(`Of ${holes.length} holes, the ${largest.length} largest were kept.`);
  }
  const result = settle(
    bare(
      outline,
      largest.map(([hole]) => hole),
    ),
    before,
  );
  if ('problem' in result) throw new InputError(result.problem);
  return { ...read, shape: result.shape, notes: [...read.notes, ...result.changes] };
}

/** Says in a notice what was assumed or left out, with a button for each other way to read the file. */
export async function openSvg(file: File, { value, onChange }: ShapeProps, notices: NoticeBoard) {
  const bytes = await readBytes(file, MAX_SVG_BYTES);

  function open(choices: SvgChoices): void {
    const { shape, notes, parts, marks, perInch } = shapeFromSvg(bytes, value, choices);
    onChange(shape);
    const other = (change: SvgChoices) => () =>
      void notices.attempt('file', 'The shape stays as it is.', () =>
        open({ ...choices, ...change }),
      );
    // Counted here, so that a part which makes no plate does not bar the way to the next.
    let { part = 0 } = choices;
    const actions = {
      ...(parts > 1 && { 'Next part': () => other({ part: ++part })() }),
      ...(marks > 0 && { 'Cut engraving': other({ cutsMarks: true }) }),
      ...(perInch && perInch !== INCH && { 'Read as mm': other({ perInch: INCH }) }),
      ...(perInch && perInch !== 72 && { '72 dpi': other({ perInch: 72 }) }),
      ...(perInch && perInch !== 96 && { '96 dpi': other({ perInch: 96 }) }),
    };
    const size = [shape.length, shape.width].map((side) => formatNumber(1000 * side)).join(' × ');
    const holes = shape.holes ? `, with ${counted(shape.holes.length, 'hole')}` : '';
    const text = [`“${file.name}” gives a plate of ${size} mm${holes}.`, ...notes].join(' ');
    notices.notify({ topic: SVG_NOTICE, kind: 'info', stays: notes.length > 0, text, actions });
  }

  open({});
}
