// One flat part from an SVG, at its true size.

import { rectangle } from '../../geometry/polygon';
import { mapRegion, type Region } from '../../geometry/region';
import { united } from '../../geometry/repair';
import { decodeText } from '../document';
import { InputError } from '../errors';
import { formatNumber } from '../parameter';
import { drawingOf, type Line, type Skipped } from './drawing';
import { loopsOf } from './loops';
import { pageOf } from './page';
import { figuresOf, isRectangle, partsOf, sortContents, type Figure } from './parts';
import { COLOURS } from './style';
import { descendantsOf, parseXml } from './xml';

export const MAX_SVG_BYTES = 16 * 2 ** 20;
const MOST_CORNERS = 100_000;

/** Where a file can be read in several ways. */
export interface SvgChoices {
  /** Counts from 0, the largest first. */
  part?: number;
  /** Pixels to an inch, for a file without real units. */
  perInch?: number;
  /** Takes closed marks for holes. */
  cutsMarks?: boolean;
}

export interface SvgPart {
  /** In metres, with y upwards. Its lines may cross. */
  region: Region;
  /** Sentences on what was assumed or left out. */
  notes: string[];
  /** How many there are to choose from. */
  parts: number;
  /** Closed figures that were taken for engraving. */
  marks: number;
  /** Pixels to an inch, if the size rests on that. */
  perInch?: number;
}

const SKIPPED: Record<Skipped, string> = {
  text: 'Text was left out.',
  picture: 'Pictures were left out.',
  clipping: 'Clipping and masks were ignored.',
  link: 'Links to anything that is not in the file were left out.',
};

const were = (count: number, noun: string) =>
  count === 1 ? `1 ${noun} was` : `${count} ${noun}s were`;

function sizeOf(lines: Line[]): number {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const { points } of lines) {
    if (points.length > MOST_CORNERS) {
      throw new InputError(`A line has ${points.length} corners; the limit is ${MOST_CORNERS}.`);
    }
    for (const point of points) {
      point.forEach((value, axis) => {
        [low[axis], high[axis]] = [Math.min(low[axis], value), Math.max(high[axis], value)];
      });
    }
  }
  return Math.max(high[0] - low[0], high[1] - low[1]);
}

function whyEmpty(size: number, skipped: Set<Skipped>): string {
  if (size > 0) return 'None of its lines closes. Join the ends of the outline.';
  if (skipped.has('text')) return 'It has only text. Convert the text to paths.';
  return skipped.has('picture')
    ? 'It has only a picture. Trace it to a path.'
    : 'It draws nothing.';
}

function regionFrom(outline: Figure, material: Figure[], holes: Figure[]): Region {
  const rings = (figures: Figure[]) => figures.map(({ ring }) => ring);
  const { left, bottom, width, height } = outline.box;
  if (material.length === 0) {
    const box = rectangle([left, bottom], [left + width, bottom + height]);
    return { outline: isRectangle(outline) ? box : outline.ring, holes: rings(holes) };
  }
  // A filled figure's own holes show what lies under it. Any other hole goes through all.
  const filled = [outline, ...material];
  const body = united(
    filled.map((figure) => {
      const isFirst = filled.find(({ paint }) => paint === figure.paint) === figure;
      const own = holes.filter(({ paint }) => isFirst && paint === figure.paint);
      return { outline: figure.ring, holes: rings(own) };
    }),
  );
  const through = holes.filter((hole) => !filled.some(({ paint }) => paint === hole.paint));
  return { outline: body.outline, holes: [...body.holes, ...rings(through)] };
}

export function readSvg(bytes: Uint8Array, choices: SvgChoices = {}): SvgPart {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    throw new InputError('It is compressed. Save it as a plain SVG.');
  }
  const { text } = decodeText(bytes);
  if (text.trim() === '') throw new InputError('The file is empty.');
  const root =
    /<(\w+:)?svg[\s>]/.test(text) &&
    descendantsOf(parseXml(text)).find(({ name }) => name === 'svg');
  if (!root) throw new InputError('It is not an SVG file.');
  const page = pageOf(root, text, choices.perInch);
  const { lines: all, skipped } = drawingOf(root, page);
  // A line with no paint is a guide or an icon's frame, unless the file has no others.
  const painted = all.filter(({ paint }) => paint.stroke ?? paint.fill);
  const lines =
    painted.length > 0
      ? painted
      : all.map((line) => ({ ...line, paint: { ...line.paint, stroke: COLOURS.black } }));
  const size = sizeOf(lines);
  const { loops, loose } =
    size > 0 && size < Infinity ? loopsOf(lines, size) : { loops: [], loose: 0 };
  const { figures, unseen } = figuresOf(loops);
  if (figures.length === 0) throw new InputError(whyEmpty(size, skipped));

  const { parts, sheet } = partsOf(figures, page.size);
  const offered = sheet ? [...parts, sheet] : parts;
  const index = (choices.part ?? 0) % offered.length;
  const part = offered[index];
  const holeColours = /boxes\.py/i.test(text) ? [COLOURS.blue, COLOURS.magenta] : [];
  const { hole, material, mark, scrap } = sortContents(
    part,
    choices.cutsMarks ?? false,
    holeColours,
  );
  const gap = Math.max(...[part.outline, ...hole].map(({ gap }) => gap));
  const white = hole.filter(({ paint }) => paint.fill === COLOURS.white && !paint.stroke).length;

  const notes = [
    page.assumption,
    sheet && part !== sheet && 'The rectangle around it was taken for the sheet.',
    parts.length > 1 &&
      part !== sheet &&
      `Of its ${parts.length} parts, this is ${index === 0 ? 'the largest' : `number ${index + 1} by size`}.`,
    gap > 0 && `Gaps of up to ${formatNumber(gap)} mm were closed.`,
    white > 0 && `${were(white, 'white figure')} cut out.`,
    mark.length > 0 &&
      `${were(mark.length, 'figure')} taken for engraving, not being drawn like the outline.`,
    unseen > 0 && `It has too many figures, so the ${unseen} smallest were left out.`,
    loose > 0 && `${were(loose, 'open line')} left out.`,
    scrap.length > 0 && `${were(scrap.length, 'figure')} left out for lying in a hole.`,
    ...[...skipped].map((kind) => SKIPPED[kind]),
  ];
  return {
    region: mapRegion(regionFrom(part.outline, material, hole), ([x, y]) => [x / 1000, -y / 1000]),
    notes: notes.filter((note) => typeof note === 'string'),
    parts: offered.length,
    marks: mark.length,
    perInch: page.assumption ? page.perInch : undefined,
  };
}
