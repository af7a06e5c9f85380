// Where each value lies in a HID report, and reading and writing it there.

import type { HidItem, HidReport } from './webhid';

export interface Field {
  usage: number;
  /** In bits, after the report id. */
  offset: number;
  size: number;
  min: number;
  max: number;
  absolute: boolean;
}

/** Linux passes no longer report. It bounds what a faulty descriptor costs. */
const MAX_REPORT_BYTES = 16384;

export const reportBytes = ({ items }: HidReport): number =>
  Math.ceil(items.reduce((bits, item) => bits + item.reportSize * item.reportCount, 0) / 8);

/** Values beyond the usages only repeat the last one, so they are left out. */
function usagesOf(item: HidItem): number[] {
  const { usages = [], usageMinimum = 0, usageMaximum = 0, reportCount } = item;
  if (!item.isRange) return usages.slice(0, reportCount);
  const length = Math.min(reportCount, usageMaximum - usageMinimum + 1);
  return Array.from({ length }, (_, i) => usageMinimum + i);
}

/** Limits arrive sign-extended, so `26 FF FF` is −1 where 65535 is meant. */
function maximumOf({ logicalMinimum, logicalMaximum: max, reportSize }: HidItem): number {
  if (logicalMinimum < 0 || max >= 0) return max;
  return max + 2 ** reportSize;
}

export function fieldsOf(report: HidReport): Field[] {
  if (reportBytes(report) > MAX_REPORT_BYTES) return [];
  let end = 0;
  return report.items.flatMap((item) => {
    const { reportSize: size, logicalMinimum: min, isAbsolute: absolute = true } = item;
    const start = end;
    end += size * item.reportCount;
    if (item.isArray || size < 1 || size > 32) return [];
    const max = maximumOf(item);
    return usagesOf(item).map((usage, i) => {
      return { usage, offset: start + i * size, size, min, max, absolute };
    });
  });
}

export function readField(data: DataView, { offset, size, min }: Field): number {
  let value = 0;
  for (let bit = offset + size - 1; bit >= offset; bit--) {
    value = 2 * value + ((data.getUint8(bit >> 3) >> (bit & 7)) & 1);
  }
  return min < 0 && value >= 2 ** (size - 1) ? value - 2 ** size : value;
}

/** The field's bits must still be zero. */
export function writeField(bytes: Uint8Array, { offset, size }: Field, value: number): void {
  for (let i = 0; i < size; i++) {
    bytes[(offset + i) >> 3] |= ((value >> i) & 1) << ((offset + i) & 7);
  }
}
