// Every line that an SVG draws, with its paint, where it lies on the page.

import type { Point } from '../../geometry/polygon';
import { InputError } from '../errors';
import {
  lengthOf,
  parseTransform,
  product,
  shifting,
  stretchOf,
  viewBoxOf,
  viewTransform,
  type Matrix,
} from './coordinates';
import type { Page } from './page';
import { flattenPath, type Subpath } from './pathData';
import { colourOf, styleReader, type Styles } from './style';
import { descendantsOf, type XmlElement } from './xml';

/** The subpaths of one element share one such object. */
export interface Paint {
  stroke?: string;
  /** In millimetres. */
  strokeWidth: number;
  fill?: string;
  evenOdd: boolean;
  /** What the name of the element, or of a layer around it, says that it is for. */
  purpose?: keyof typeof PURPOSES;
}

/** In millimetres, with y downwards. */
export interface Line extends Subpath {
  paint: Paint;
}

/** What a file holds that is not read. */
export type Skipped = 'text' | 'picture' | 'clipping' | 'link';

const PURPOSES = {
  mark: /(?<![a-z])(engrav|etch|scor(e|ing)|mark(s|ings?)?\b|annotation|dimension|gravur)/i,
  cut: /(?<![a-z])(cut(s|ting|outs?|lines?)?|holes?|schnitt|schneiden)(?![a-z])/i,
  sheet: /(?<![a-z])(sheet|artboard|stock)(?![a-z])/i,
};

/** Elements and points together. A few nested `use` can ask for billions. */
const MOST_WORK = 600_000;
const DEEPEST = 300;
/** An error of this share of the page is too small to matter. */
const FINEST = 1e-5;

const INHERITED = {
  fill: 'black',
  stroke: 'none',
  'stroke-width': '1',
  'fill-rule': 'nonzero',
  'fill-opacity': '1',
  'stroke-opacity': '1',
  visibility: 'visible',
};

interface Context {
  matrix: Matrix;
  /** What percentages refer to. */
  viewport: Point;
  style: typeof INHERITED;
  purpose?: Paint['purpose'];
  ancestors: XmlElement[];
}

type Measure = (attribute: string, axis: 0 | 1) => number | undefined;

/** Any shape as the `d` of a path. */
function pathDataOf({ name, attributes }: XmlElement, measure: Measure): string | undefined {
  const pair = (x: string, y: string) => [measure(x, 0) ?? 0, measure(y, 1) ?? 0];
  const [givenX, givenY] =
    name === 'circle' ? pair('r', 'r') : [measure('rx', 0), measure('ry', 1)];
  const [rx, ry] = [givenX ?? givenY ?? 0, givenY ?? givenX ?? 0];
  if (name === 'path') return attributes.get('d');
  if (name === 'line') return `M${pair('x1', 'y1')} ${pair('x2', 'y2')}`;
  if (name === 'polyline') return `M${attributes.get('points')}`;
  if (name === 'polygon') return `M${attributes.get('points')}Z`;
  if (name === 'circle' || name === 'ellipse') {
    const [x, y] = pair('cx', 'cy');
    return `M${x + rx} ${y}A${rx} ${ry} 0 0 1 ${x - rx} ${y}A${rx} ${ry} 0 0 1 ${x + rx} ${y}Z`;
  }
  if (name !== 'rect') return;
  const [[x, y], [width, height]] = [pair('x', 'y'), pair('width', 'height')];
  const [a, b] = rx > 0 && ry > 0 ? [Math.min(rx, width / 2), Math.min(ry, height / 2)] : [0, 0];
  const turn = (right: number, down: number) => `a${a} ${b} 0 0 1 ${right * a} ${down * b}`;
  const [h, v] = [width - 2 * a, height - 2 * b];
  return `M${x + a} ${y}h${h}${turn(1, 1)}v${v}${turn(-1, 1)}h${-h}${turn(-1, -1)}v${-v}${turn(1, -1)}Z`;
}

function purposeOf({ attributes }: XmlElement): Paint['purpose'] {
  const names = ['inkscape:label', 'data-name', 'id'].map((key) => attributes.get(key)).join(' ');
  const said = Object.entries(PURPOSES).filter(([, words]) => words.test(names));
  return said.length === 1 ? (said[0][0] as Paint['purpose']) : undefined;
}

function inherit(style: Context['style'], styles: Styles): Context['style'] {
  const entries = Object.entries(style).map(([name, value]) => [name, styles(name) ?? value]);
  return Object.fromEntries(entries);
}

export function drawingOf(root: XmlElement, page: Page) {
  const elements = descendantsOf(root);
  const stylesOf = styleReader(elements);
  const byId = new Map(elements.map((element) => [`#${element.attributes.get('id')}`, element]));
  const lines: Line[] = [];
  const skipped = new Set<Skipped>();
  let work = 0;

  function spend(amount: number): void {
    if ((work += amount) <= MOST_WORK) return;
    throw new InputError('It has too much detail. Save the lines to cut in a file of their own.');
  }

  function draw(data: string, { matrix, style, purpose }: Context, isLine: boolean): void {
    const stretch = stretchOf(matrix);
    const paint: Paint = {
      stroke: colourOf(style.stroke, style['stroke-opacity']),
      strokeWidth: stretch * (lengthOf(style['stroke-width'], page.perInch, 0) ?? 1),
      fill: isLine ? undefined : colourOf(style.fill, style['fill-opacity']),
      evenOdd: style['fill-rule'] === 'evenodd',
      purpose,
    };
    const tolerance = (FINEST * Math.max(...page.size)) / stretch;
    for (const subpath of stretch > 0 ? flattenPath(data, matrix, tolerance, spend) : []) {
      lines.push({ ...subpath, paint });
    }
  }

  /** `size` is what a `use` gives the symbol that it shows. */
  function visit(element: XmlElement, outer: Context, size?: (number | undefined)[]): void {
    spend(1);
    const { name, attributes, children } = element;
    const styles = stylesOf(element);
    if (styles('display') === 'none' || parseFloat(styles('opacity') ?? '') === 0) return;
    if (outer.ancestors.includes(element) || outer.ancestors.length > DEEPEST) return;
    const measure: Measure = (attribute, axis) =>
      lengthOf(attributes.get(attribute), page.perInch, outer.viewport[axis]);
    const context: Context = {
      matrix: product(outer.matrix, parseTransform(styles('transform'))),
      viewport: outer.viewport,
      style: inherit(outer.style, styles),
      purpose: element === root ? undefined : (purposeOf(element) ?? outer.purpose),
      ancestors: [...outer.ancestors, element],
    };
    const place = shifting(measure('x', 0) ?? 0, measure('y', 1) ?? 0);
    const ownSize = [measure('width', 0), measure('height', 1)];
    if ((styles('clip-path') ?? styles('mask') ?? 'none') !== 'none') skipped.add('clipping');

    if (name === 'use') {
      const link = [...attributes].find(([key]) => /(^|:)href$/.test(key))?.[1] ?? '';
      const target = byId.get(link.trim());
      if (target) visit(target, { ...context, matrix: product(context.matrix, place) }, ownSize);
      else skipped.add('link');
    } else if (element === root || name === 'g' || name === 'a' || name === 'switch') {
      for (const child of children) visit(child, context);
    } else if (name === 'svg' || (name === 'symbol' && size)) {
      const port = outer.viewport.map((whole, i) => size?.[i] ?? ownSize[i] ?? whole) as Point;
      const matrix = product(context.matrix, place, viewTransform(element, port));
      const viewport = (viewBoxOf(element)?.slice(2) ?? port) as Point;
      for (const child of children) visit(child, { ...context, matrix, viewport });
    } else if (context.style.visibility === 'visible') {
      const data = pathDataOf(element, measure);
      if (data) draw(data, context, name === 'line');
      else if (name === 'text' || name === 'flowRoot') skipped.add('text');
      else if (name === 'image') skipped.add('picture');
    }
  }

  visit(root, { matrix: page.matrix, viewport: page.viewport, style: INHERITED, ancestors: [] });
  return { lines, skipped };
}
