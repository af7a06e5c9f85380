// Numbers in sentences.

import { formatNumber } from '../../formats/parameter';

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${count} ${count === 1 ? one : many}`;

export const percent = (share: number) => (100 * share).toFixed(0);

export const pValue = (p: number) => (p < 0.001 ? '< 0.001' : p.toFixed(3));

export const formatHertz = (hertz: number) =>
  hertz < 1000 ? `${Math.round(hertz)} Hz` : `${formatNumber(hertz / 1000)} kHz`;
