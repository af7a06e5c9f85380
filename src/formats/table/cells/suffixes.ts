// What the letters after a column's numbers mean. The same letter may be a unit (80 W), a point of the
// compass (80.0W), a multiple (1.2K) or a statistician's flag (5.2 e).

import { quoted } from '../../errors';
import { anyWord, LATITUDE, LONGITUDE, wordsOf } from '../names';
import type { Reading } from './numbers';
import type { Remarks } from '../remarks';

/** A column of numbers, before their letters have been explained. */
export interface Draft {
  name: string;
  texts: string[];
  readings: (Reading | undefined)[];
  /** Each suffix of the readings, once. */
  suffixes: string[];
}

interface Meaning {
  /** What the number before each suffix is multiplied by. The others count once. */
  factors: Map<string, number>;
  units: string[];
}

const FACTORS: [RegExp, number][] = [
  [/^(k|K|[Tt]sd|thousand|mil)\.?$/, 1e3],
  [/^(m|M|mn|MM|[Mm]io|[Mm]ln|[Mm]illion(s|en)?)\.?$/, 1e6],
  [/^(b|B|G|[Bb]n|[Mm]rd|[Mm]ld|Md|[Bb]illion)\.?$/, 1e9],
  [/^(t|T|tn|[Tt]rillion)\.?$/, 1e12],
];

/** Eurostat's flags, such as e for estimated and p for provisional. */
const FLAG = /^([bcdefinprsuvz]{1,3}|[EPR])$/;
/** These are flags even where every cell of a column has one. */
const SURE_FLAG = /^[bep]{1,3}$/;
const UNIT_LIKE_A_FLAG = /^([npuf]?s|d|sec|pcs?|db|cd|[bcf]ps|in|psi)$/;
const TEMPERATURE = anyWord('t, temp\\w*, kelvin, teff, t\\d+m?, tm(in|ax|ean), cct');

const POWER = anyWord('power, watts?, \\w*leistung, puissance, potencia, potenza, vermogen');

const factorOf = (suffix: string) => FACTORS.find(([letters]) => letters.test(suffix))?.[1];

/** The first cell that has a suffix, and its column, for a message. */
function example({ name, texts, readings }: Draft): string {
  return `${quoted(texts[readings.findIndex((one) => one?.suffix)])} in ${quoted(name)}`;
}

/** The direction that a column's degrees are counted in, if all its suffixes could be of the compass. */
function axisOf(draft: Draft): 'N' | 'E' | undefined {
  const { suffixes } = draft;
  const within = (most: number) =>
    draft.readings.every((one) => !one || one['.'] <= most || one[','] <= most);
  if (suffixes.length === 0) return undefined;
  if (suffixes.every((suffix) => /^(° ?)?[NS]$/.test(suffix)) && within(90)) return 'N';
  if (suffixes.every((suffix) => /^(° ?)?[EWO]$/.test(suffix)) && within(360)) return 'E';
}

function asCompass(draft: Draft, others: Draft[], remarks: Remarks): Meaning | undefined {
  const axis = axisOf(draft);
  if (!axis || POWER.test(wordsOf(draft.name))) return undefined;
  const { suffixes } = draft;
  const isNamed = (axis === 'N' ? LATITUDE : LONGITUDE).test(wordsOf(draft.name));
  const letter = suffixes[0].slice(-1);
  const isPaired = others.some((other) => (axisOf(other) ?? axis) !== axis);
  const isSure = isNamed || suffixes.length > 1 || suffixes[0].startsWith('°');
  // North and east read the same as a unit would, and only a pair of columns makes them a place.
  if (!isSure && !(/[SW]/.test(letter) ? askCompass(draft, letter, isPaired, remarks) : isPaired))
    return undefined;

  // O is east in German, and west in French, Spanish and Italian, which write E for east.
  const negative = suffixes.some((suffix) => suffix.endsWith('E')) ? /[SWO]$/ : /[SW]$/;
  const factors = new Map(suffixes.map((suffix) => [suffix, negative.test(suffix) ? -1 : 1]));
  if ([...factors.values()].includes(-1)) {
    remarks.notes.push(
      `In ${quoted(draft.name)}, ${axis === 'N' ? 'south' : 'west'} counts as negative.`,
    );
  }
  return { factors, units: isNamed ? [] : [`°${axis}`] };
}

function askCompass(draft: Draft, letter: string, likely: boolean, remarks: Remarks): boolean {
  const direction = letter === 'S' ? 'south' : 'west';
  const answer = remarks.ask({
    topic: letter,
    label: `${letter} is`,
    why: `${example(draft)} may be degrees ${direction}, or have the unit ${letter}.`,
    choices: [
      [direction, `Degrees ${direction}`],
      ['unit', 'A unit'],
    ],
    chosen: likely ? direction : 'unit',
  });
  return answer === direction;
}

function asMultiples(draft: Draft, remarks: Remarks): Meaning | undefined {
  const { suffixes } = draft;
  const factors = new Map(suffixes.map((suffix) => [suffix, factorOf(suffix) ?? NaN]));
  if (suffixes.length === 0 || [...factors.values()].includes(NaN)) return undefined;
  const isMoney = draft.readings.some((one) => one?.unit);
  const isWord = (suffix: string) => suffix === 'k' || (suffix.length > 1 && suffix !== 'MM');
  if (isMoney || suffixes.some(isWord) || new Set(factors.values()).size > 1) {
    const note = `Letters such as that of ${example(draft)} are read as thousands, millions and so on.`;
    remarks.noteColumn('multiples', note);
    return { factors, units: [] };
  }
  const [letter] = suffixes;
  const isKelvin = letter === 'K' && TEMPERATURE.test(wordsOf(draft.name));
  if (isKelvin || !/^[KMBGT]$/.test(letter)) return undefined;
  // Kelvin, molar, bytes, gauss or tesla, if every number has it after a space.
  const isUnit = draft.readings.every((one, row) => !one || /\s\p{L}$/u.test(draft.texts[row]));
  const times = factors.get(letter)?.toLocaleString('en');
  const answer = remarks.ask({
    topic: letter,
    label: `${letter} is`,
    why: `${example(draft)} may be times ${times}, or have the unit ${letter}.`,
    choices: [
      ['multiple', `Times ${times}`],
      ['unit', 'A unit'],
    ],
    chosen: isUnit ? 'unit' : 'multiple',
  });
  return answer === 'multiple' ? { factors, units: [] } : undefined;
}

function asFlags(draft: Draft, remarks: Remarks): Meaning | undefined {
  const { suffixes } = draft;
  if (suffixes.length === 0) return undefined;
  const count = (test: (one: Reading) => unknown) =>
    draft.readings.filter((one) => one && test(one)).length;
  const [bare, lettered] = [count(({ suffix }) => !suffix), count(({ suffix }) => suffix)];
  const isFlag = (suffix: string) =>
    (bare > 0 ? FLAG : SURE_FLAG).test(suffix) ||
    (bare > lettered && suffixes.length > 1 && /^[A-Z]$/.test(suffix));
  const isUnits = suffixes.every((suffix) => UNIT_LIKE_A_FLAG.test(suffix));
  if (isUnits || !suffixes.every(isFlag)) return undefined;
  remarks.noteColumn(
    'flags',
    `Letters such as that of ${example(draft)} are taken as flags, and left out.`,
  );
  return { factors: new Map(), units: [] };
}

/** `others` are the table's other columns. More than one unit comes back for a column that mixes them. */
export function meaningOfSuffixes(draft: Draft, others: Draft[], remarks: Remarks): Meaning {
  const { factors, units } = asCompass(draft, others, remarks) ??
    asMultiples(draft, remarks) ??
    asFlags(draft, remarks) ?? { factors: new Map(), units: draft.suffixes };
  const currencies = draft.readings.map((one) => one?.unit ?? '').filter(Boolean);
  return { factors, units: [...new Set([...currencies, ...units])] };
}
