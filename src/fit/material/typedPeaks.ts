// Frequencies as people type or paste them.

import { InputError, quoted } from '../../formats/errors';
import type { Peak } from './specimen';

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

/** Two runs of digits with one comma between them, and no further comma or point attached. */
const COMMA_PAIR = /(?<![\d.]|\d,)(\d+),(\d+)(?![\d.]|,\d)/g;

/** Turns decimal commas into points. One plain case, such as 73,2, settles it for the whole text. */
function withPoints(text: string): string {
  const pairs = [...text.matchAll(COMMA_PAIR)];
  if (pairs.length === 0) return text;
  const plain = pairs.some(
    ([, whole, part]) => +whole === 0 || part.length === 1 || (part.length === 2 && +part < +whole),
  );
  const points = /\d\.\d/.test(text);
  if (plain && !points) return text.replace(COMMA_PAIR, '$1.$2');
  // With points in use, commas part the columns of a table.
  if (points && /\d\.\d+,\d|\d,\d+\.\d/.test(text)) return text;
  const [[pair, whole, part]] = pairs;
  throw new InputError(
    `${quoted(pair)} could be one number or two. Write ${whole}.${part}, or ${whole} ${part}, or ${whole}${part}.`,
  );
}

function peaksIn(line: string): Peak[] {
  const words = line
    .replace(/(\d)\s+(k?hz|m?s)\b/gi, '$1$2')
    .split(/[\s,;:/@=()[\]|]+/)
    .filter((word) => word !== '' && !/^(t60|and)$/i.test(word));
  const peaks: Peak[] = [];
  for (const [place, word] of words.entries()) {
    const [, digits, name] = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(k?hz|m?s)?$/i.exec(word) ?? [];
    if (!digits) throw new InputError(`${quoted(word)} is not a frequency or a decay time.`);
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

/** Ascending. Each frequency may be followed by its T60. A line of headings may come first. */
export function parsePeaks(text: string): Peak[] {
  const lines = withPoints(text)
    .trim()
    .split(/[\r\n]+/);
  if (lines.length > 1 && !/\d/.test(lines[0].replace(/t60/gi, ''))) lines.shift();
  const peaks = lines.flatMap(peaksIn).sort((a, b) => a.frequency - b.frequency);
  if (peaks.length > MOST_PEAKS) throw new InputError(`Give at most ${MOST_PEAKS} frequencies.`);
  return peaks;
}
