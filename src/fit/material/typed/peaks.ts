// Frequencies as people type or paste them.

import { InputError, quoted } from '../../../formats/errors';
import type { Peak } from '../specimen';
import { withoutNumbering } from './numbering';
import { withPlainNumbers, withPlainSpaces } from './separators';
import { linesOf } from './tables';

const UNITS: Record<string, Peak | { t60: number }> = {
  hz: { frequency: 1 },
  khz: { frequency: 1000 },
  s: { t60: 1 },
  ms: { t60: 0.001 },
};

const FREQUENCIES = [1, 100_000];
const MOST_PEAKS = 1024;
/** In seconds. A bare number below this, after a larger one, is a decay time. */
const LONGEST_T60 = 30;

function peaksIn(line: string): Peak[] {
  const words = line
    .replace(/[-−+]?[\d.]+ *dB(FS)?\b/gi, '')
    .replace(/(\d)\s+(k?hz|m?s)\b/gi, '$1$2')
    .split(/[\s,;:/@=()[\]|]+/)
    .filter((word) => word !== '' && !/^(t60|and)$/i.test(word));
  const peaks: Peak[] = [];
  for (const [place, word] of words.entries()) {
    const [, digits, name] = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(k?hz|m?s)?$/i.exec(word) ?? [];
    if (!digits || /^0\d\d(?!\d)/.test(digits))
      throw new InputError(`${quoted(word)} is not a frequency or a decay time.`);
    const value = Number(digits);
    const last = peaks.at(-1);
    const decay = last && value < Math.min(LONGEST_T60, last.frequency);
    // The third column of a table of modes is their gain.
    if (!name && decay && last.t60 && place === 2 && words.length === 3) break;
    const unit = UNITS[name?.toLowerCase() ?? (decay ? 's' : 'hz')];
    if ('frequency' in unit) {
      const frequency = value * unit.frequency;
      if (frequency < FREQUENCIES[0] || frequency > FREQUENCIES[1]) {
        throw new InputError(`${quoted(word)} is not a frequency from 1 Hz to 100 kHz.`);
      }
      peaks.push({ frequency });
    } else if (last && !last.t60 && value > 0) last.t60 = value * unit.t60;
    else
      throw new InputError(
        `The decay time ${quoted(word)} must be above zero and follow a frequency.`,
      );
  }
  return peaks;
}

const peaksOf = (text: string) => text.split('\n').flatMap(peaksIn);

function ascends(text: string): boolean {
  try {
    return peaksOf(text).every((peak, i, all) => i === 0 || peak.frequency >= all[i - 1].frequency);
  } catch {
    return false;
  }
}

/** Ascending. Each frequency may be numbered, and followed by its T60. Tables and JSON are read too. */
export function parsePeaks(typed: string): Peak[] {
  const list = withoutNumbering(linesOf(withPlainSpaces(typed)).join('\n'));
  const peaks = peaksOf(withPlainNumbers(list, ascends)).sort((a, b) => a.frequency - b.frequency);
  if (peaks.length > MOST_PEAKS) throw new InputError(`Give at most ${MOST_PEAKS} frequencies.`);
  return peaks;
}
