// A flat part as an SVG for a cutter: red hairlines, in millimetres.

import { boundsOf, type Point } from '../../geometry/polygon';
import { ringsOf, type Region } from '../../geometry/region';

/** In millimetres, so that the page does not clip the line. */
const MARGIN = 1;

const written = (millimetres: number) => Number(millimetres.toFixed(7));

/** Takes metres, with y upwards. The holes come first, so that the part stays put until the last cut. */
export function writeSvg(region: Region): string {
  const { left, bottom, width, height } = boundsOf(region.outline);
  const [across, down] = [width, height].map((side) => written(1000 * side + 2 * MARGIN));
  const place = ([x, y]: Point) =>
    [x - left, bottom + height - y].map((metres) => written(MARGIN + 1000 * metres));
  const [outline, ...holes] = ringsOf(region).map(
    (ring) => `    <path d="M${ring.map(place).join(' ')}Z"/>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="${across}mm" height="${down}mm" viewBox="0 0 ${across} ${down}">
  <g id="cut" fill="none" stroke="#ff0000" stroke-width="0.025">
${holes.join('')}${outline}  </g>
</svg>
`;
}
