import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../dsp/math';
import { boundsOf, signedArea } from '../../geometry/polygon';
import { areaOf, covers } from '../../geometry/region';
import { readSvg } from './read';

const { PI } = Math;
const MM = 'width="400mm" height="300mm" viewBox="0 0 400 300"';
const CUT = 'fill="none" stroke="red" stroke-width="0.01"';
const bytes = (text) => new TextEncoder().encode(text);
const svg = (body, root = MM) => `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`;
const cut = (body) => svg(`<g ${CUT}>${body}</g>`);

/** In millimetres. */
function read(text, choices) {
  const part = readSvg(typeof text === 'string' ? bytes(text) : text, choices);
  const { left, bottom, width, height } = boundsOf(part.region.outline);
  return {
    ...part,
    box: [left, -bottom - height, width, height].map((v) => Number((1000 * v).toFixed(1)) + 0),
    size: [width, height].map((v) => Number((1000 * v).toFixed(1))),
    area: 1e6 * areaOf(part.region),
    holes: part.region.holes.length,
    told: part.notes.join(' '),
  };
}

describe('the true size', () => {
  const SQUARE = '<rect width="360" height="180"/>';
  test.each([
    ['width="20cm" height="10cm" viewBox="0 0 360 180"', 200, /^$/],
    ['width="4in" viewBox="0,0,360,180"', 101.6, /^$/],
    ['width="360pt" height="180pt" viewBox="0 0 360 180"', 127, /^$/],
    ['width="210mm" height="297mm" viewBox="0 0 2100 2970"', 36, /^$/],
    ['width="100mm" height="900mm" viewBox="0 0 360 180"', 100, /^$/],
    ['width="360" height="180"', 95.3, /96 to the inch/],
    ['width="100%" height="100%" viewBox="0 0 360 180"', 95.3, /96 to the inch/],
    ['width="210mm" height="297mm" inkscape:version="0.48.5 r10040"', 101.6, /90.*Inkscape/],
    ['id="Layer_1" data-name="Layer 1" viewBox="0 0 360 180"', 127, /72.*Illustrator/],
  ])('of %s', (root, length, told) => {
    expect(read(svg(SQUARE, root)).size[0]).toBeCloseTo(length, 0.8);
    expect(read(svg(SQUARE, root)).size[1]).toBeCloseTo(length / 2, 0.8);
    expect(read(svg(SQUARE, root)).told).toMatch(told);
  });

  test('is at 72 dpi for Illustrator, unless Inkscape has saved it since or the user says so', () => {
    const file = (root) => `<!-- Generator: Adobe Illustrator 15.1.0 -->${svg(SQUARE, root)}`;
    const root = 'width="595px" height="842px" viewBox="0 0 595 842"';
    expect(read(file(root)).size).toEqual([127, 63.5]);
    expect(read(file(root), { perInch: 25.4 }).size).toEqual([360, 180]);
    expect(read(file(`${root} inkscape:version="0.92.1"`)).perInch).toBe(96);
  });

  test('is the view box of an old OpenSCAD file', () => {
    const root = 'width="360" height="180" viewBox="-1 -1 362 182"';
    expect(read(svg(`<title>OpenSCAD Model</title>${SQUARE}`, root)).size).toEqual([360, 180]);
  });
});

test.each([
  ['<circle cx="60" cy="70" r="50"/>', [10, 20, 100, 100], 2500 * PI],
  ['<ellipse rx="50" ry="20" transform="rotate(90)"/>', [-20, -50, 40, 100], 1000 * PI],
  ['<rect width="100" height="60" rx="10"/>', [0, 0, 100, 60], 6000 - 400 + 100 * PI],
  ['<rect width="50%" height="10%" transform="skewX(45)"/>', [0, 0, 230, 30], 6000],
  ['<polygon points="0,0 40,0 0,30"/>', [0, 0, 40, 30], 600],
  ['<path d="m10 10 4e1-0-.5e2.3e2z"/>', [0, 10, 50, 30], 600],
  ['<path d="M0 0A50 50 0 1 0 50 50H0Z"/>', [-50, 0, 100, 100], 1875 * PI],
  ['<path d="M0 0a1 1 0 01100 0z"/>', [0, -50, 100, 50], 1250 * PI],
  ['<path d="M0 0A50 20 90 0 0 0 100Z"/>', [-20, 0, 20, 100], 500 * PI],
  ['<path d="M0 0Q30 60 60 0T120 0V-50H0Z"/>', [0, -50, 120, 80], 6000],
  ['<path d="M0 0C0 40 60 40 60 0s60-40 60 0v50H0z"/>', [0, -30, 120, 80], 6000],
  [
    '<g transform="translate(5) scale(2,3)"><rect width="10" height="20" transform="rotate(90 10 0)"/></g>',
    [-15, -30, 40, 30],
    1200,
  ],
  [
    '<defs><rect id="a" width="9" height="5"/></defs><use xlink:href="#a" x="3" transform="matrix(2 0 0 -2 0 0)"/>',
    [6, -10, 18, 10],
    180,
  ],
  [
    '<symbol id="a" viewBox="0 0 2 1"><rect width="2" height="1"/></symbol><use href="#a" width="80" height="80"/>',
    [0, 20, 80, 40],
    3200,
  ],
])('measures %s', (body, box, area) => {
  const part = read(cut(body));
  expect(part.box).toEqual(box);
  expect(Math.abs(part.area / area - 1)).toBeLessThan(1e-3);
});

test('the top of the page is the top of the plate', () => {
  const { region } = read(cut('<path d="M0 0H100L50 80Z"/>'));
  expect(covers(region, [0.01, -0.005])).toBe(true);
  expect(covers(region, [0.01, -0.075])).toBe(false);
});

test('joins a CAD file’s segments, shuffled, reversed, doubled and with gaps', () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seededRandom(seed);
    const near = (x, y) => [x, y].map((v) => v + (seed % 2) * 0.1 * (random() - 0.5));
    const piece = ([ax, ay, bx, by, radius]) => {
      const back = random() < 0.5;
      const [from, to] = back ? [near(bx, by), near(ax, ay)] : [near(ax, ay), near(bx, by)];
      return radius
        ? `<path d="M${from}A${radius} ${radius} 0 0 ${back ? 0 : 1} ${to}"/>`
        : `<line x1="${from[0]}" y1="${from[1]}" x2="${to[0]}" y2="${to[1]}"/>`;
    };
    const pieces = [
      [0, 0, 100, 0],
      [100, 0, 130, 30, 30],
      [130, 30, 130, 60],
      [130, 60, 0, 60],
      [0, 60, 0, 0],
      [20, 20, 40, 20],
      [40, 20, 40, 40],
      [40, 40, 20, 20],
    ].map(piece);
    // A scratch from a corner of the outline to one of the hole, and a centre line.
    if (seed % 2 === 0) pieces.push(piece([0, 0, 20, 20]), piece([-9, 50, 140, 50]));
    const all = [...pieces, pieces[seed % 8]].map((text) => [random(), text]);
    const part = read(
      cut(
        all
          .sort(([a], [b]) => a - b)
          .map(([, text]) => text)
          .join(''),
      ),
    );
    expect(part.holes, `seed ${seed}`).toBe(1);
    expect(part.area / (7800 - 900 + 225 * PI - 200)).toBeCloseTo(1, 2);
    expect(part.told).toMatch(seed % 2 ? /Gaps of up to 0\.\d+ mm/ : /2 open lines/);
  }
});

describe('what is cut', () => {
  const [DISC, HOLE] = ['<circle r="50"/>', '<circle cx="20" r="5"/>'];

  test('is what is drawn like the outline, and the rest is told', () => {
    const file = svg(`<style><![CDATA[.a{fill:none;stroke:#F00} .b, .c {stroke:blue}]]></style>
      <circle class="a" r="50"/><circle cx="20" r="5" style="fill:none;stroke:rgb(255,0,0)"/>
      <circle class="a b" cx="-20" r="6"/><rect y="20" width="9" height="9"/>
      <circle class="a" cy="-20" r="7" display="none"/><text>Gong</text><image href="x.png"/>`);
    expect(read(file)).toMatchObject({ holes: 1, marks: 2 });
    expect(read(file).told).toMatch(/2 figures were taken for engraving.*Text was.*Pictures were/);
    expect(read(file, { cutsMarks: true }).holes).toBe(3);
  });

  test.each([
    [`${DISC}<g inkscape:label="Engraving">${HOLE}</g>`, 0],
    [`${DISC}<g id="Inner_cuts" stroke="blue">${HOLE}</g>`, 1],
    [`${DISC}<g stroke-width="1">${HOLE}</g>`, 0],
    [`${DISC}${DISC}${HOLE}${HOLE}`, 1],
    [`${DISC}${HOLE}<circle cx="20" r="2"/>`, 1],
    [`<!-- Created with Boxes.py --><g stroke="black">${DISC}</g><g stroke="blue">${HOLE}</g>`, 1],
  ])('%s has %i holes', (body, holes) => expect(read(cut(body)).holes).toBe(holes));

  test('follows the fill of a silhouette', () => {
    const nested = (rule) => svg(`<path ${rule} d="M0 0H90V90H0ZM10 10H20V20H10Z"/>`);
    expect(read(nested('')).area).toBeCloseTo(8100, 0);
    expect(read(nested('fill-rule="evenodd"')).area).toBeCloseTo(8000, 0);
    const window =
      '<path d="M0 0H90V90H0ZM10 10V50H50V10Z"/><rect x="5" y="5" width="15" height="50"/>';
    expect(read(svg(window)).area).toBeCloseTo(8100 - 1200, 0);
    const paddle = `<rect width="400" height="300" fill="#fff"/><rect x="50" y="50" width="60" height="60"/>
      <rect x="100" y="70" width="50" height="10"/><rect x="60" y="60" width="5" height="5" fill="white"/>`;
    expect(read(svg(paddle)).area).toBeCloseTo(3600 + 400 - 25, 0);
  });

  test('is the largest part on a sheet, and the others can be had', () => {
    const sheet = svg(`<rect width="400" height="300" fill="none" stroke="#ccc"/>
      <g ${CUT}><rect x="200" y="9" width="60" height="40"/><rect x="260" y="9" width="50" height="40"/>
      <g transform="translate(70 70)">${DISC}${HOLE}</g></g>`);
    expect(read(sheet)).toMatchObject({ size: [100, 100], holes: 1 });
    expect(read(sheet).told).toMatch(/taken for the sheet.*Of its 3 parts/);
    expect(read(sheet, { part: 1 })).toMatchObject({ size: [60, 40], holes: 0 });
    expect(read(sheet, { part: 3 }).size).toEqual([400, 300]);
  });

  test('is the page itself, if that is a plate with holes', () => {
    const part = read(cut('<rect width="400" height="300"/><circle cx="200" cy="150" r="100"/>'));
    expect(part).toMatchObject({ size: [400, 300], holes: 1 });
    expect(Math.abs(signedArea(part.region.outline))).toBeCloseTo(0.12, 9);
  });
});

test('reads prefixes, entities, UTF-16 and Windows-1252', () => {
  const file = `<?xml version="1.0"?><!DOCTYPE svg PUBLIC "a" "b" [ <!ENTITY st0 "fill:none;stroke:red"> ]>
    <s:svg ${MM}><!-- <s:circle r="99"/> größe --><s:path style="&st0;" d='M0 0&#10;H30V20&#x20;Z'/></s:svg>`;
  const encodings = [
    bytes(file),
    Buffer.from(`\ufeff${file}`, 'utf16le'),
    Buffer.from(file, 'latin1'),
  ];
  for (const encoded of encodings) expect(read(encoded).size).toEqual([30, 20]);
});

test('says why a file gives nothing', () => {
  const levels = Array.from(
    { length: 30 },
    (_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(2)}</g>`,
  );
  for (const [file, why] of [
    ['', /is empty/],
    ['<html></html>', /not an SVG/],
    [new Uint8Array([0x1f, 0x8b, 8]), /compressed/],
    [cut('<circle r="5"/>').slice(0, -12), /cut short/],
    [svg('<text>A</text>'), /only text/],
    [svg('<image href="a.png"/>'), /only a picture/],
    [cut('<path d="M0 0H50V50H0"/>'), /None of its lines closes/],
    [cut('<circle r="1e999"/><g id="a"><use href="#a"/></g>'), /draws nothing/],
    [cut(levels.join('')), /too much detail/],
    [svg('<g>'.repeat(5000)), /more than 200 deep/],
  ]) {
    expect(() => read(file)).toThrow(why);
  }
});
