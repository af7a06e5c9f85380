// Takes a ring-out apart: add the strongest peaks, refine all, drop what is not needed, repeat.

import { clamp } from '../dsp/math';
import {
  distinct,
  noiseAmongModes,
  noiseFloor,
  peaksIn,
  type Candidate,
  type NoiseFloor,
} from './candidates';
import { cholesky, inverseAt } from './cholesky';
import { isAudible, type LowEnd } from './largePlate';
import { modelOf, refine, type Excerpt, type Model } from './refine';
import { energyOf, gram, likeness, type Pole, type Ringing } from './ringing';

export const MOST_RINGINGS = 80;
const ROUNDS = 12;
const ADDED_PER_ROUND = 16;
/** At first, weaker peaks may be skirts of the strongest, so they wait for the next round. */
const RANGE_PER_ROUND = 300;
const STRICT_ROUNDS = 4;
const STEPS_PER_ROUND = 6;
const FINAL_STEPS = 20;
/** Energy over noise variance. In noise alone this is χ² with 2 degrees of freedom, at 10⁵ peaks. */
const SIGNIFICANT = 55;
/** 65 dB. However clean the recording, less energy than this share of it is not a mode. */
const FAINTEST = 3e-7;
/** Ringings that others can imitate more closely grow large and cancel each other. */
const LEAST_OWN_SHARE = 0.03;
/** A recording that asks for this many is more than a few clean modes: it has a room, or rattles. */
const CROWDED = 56;
const MASKING_WIDTH = 0.03;
const MASKED_SHARE = 0.01;

export interface Decomposition extends Model {
  noise: NoiseFloor;
}

/** Drops ringings one by one, for as long as the others can stand in for one. */
function prune(ringings: Ringing[], length: number, needed: NoiseFloor): Ringing[] {
  const products = gram(ringings, length, 1);
  const kept = [...ringings.keys()];
  for (;;) {
    const rows = kept.flatMap((i) => [2 * i, 2 * i + 1]);
    const lower = cholesky(rows.map((r) => new Float64Array(rows.map((c) => products[r][c]))));
    let weakest = { place: -1, energy: Infinity };
    kept.forEach((i, place) => {
      const inflation = (part: number) =>
        products[2 * i + part][2 * i + part] * inverseAt(lower, 2 * place + part);
      const ownShare = 2 / (inflation(0) + inflation(1));
      const energy = ownShare * energyOf(ringings[i], length);
      const needless = ownShare < LEAST_OWN_SHARE || energy < needed(ringings[i].omega);
      if (needless && energy < weakest.energy) weakest = { place, energy };
    });
    if (weakest.place < 0) return kept.map((i) => ringings[i]);
    kept.splice(weakest.place, 1);
  }
}

/** Whether it only patches a stronger neighbour whose decay is not quite exponential. */
function isMasked(ringing: Ringing, others: Ringing[], length: number): boolean {
  const energy = energyOf(ringing, length);
  return others.some((other) => {
    if (Math.abs(other.omega - ringing.omega) > MASKING_WIDTH * other.omega) return false;
    const share = energy / energyOf(other, length);
    return share < MASKED_SHARE || (share < 1 && share < likeness(other, ringing, length) ** 2);
  });
}

/** Low modes go first, even if weak: they tell the most about the object. */
const priority = ({ energy, omega }: Candidate) => energy / omega ** 2;

export function decompose(excerpt: Excerpt, lowEnd: LowEnd): Decomposition {
  const { samples, sampleRate } = excerpt;
  const { length } = samples;
  let model = modelOf(excerpt, []);
  const faintest = FAINTEST * model.cost * (lowEnd.isStrong ? lowEnd.audibleShare : 1);
  const noiseIn = lowEnd.isLargePlate ? noiseAmongModes : noiseFloor;
  // A large plate's lowest modes are fitted only to get them out of the way, so they come on top.
  const countOf = (poles: Pole[]) =>
    poles.filter((pole) => !lowEnd.isLargePlate || isAudible(pole, sampleRate)).length;
  let noise = noiseIn(model.residual, sampleRate);
  const needed = (omega: number) => Math.max(SIGNIFICANT * noise(omega), faintest);
  // What has been tried twice will fail again, and would keep weaker peaks waiting.
  const tried: Pole[] = [];
  const fresh = (peak: Pole) =>
    tried.filter(
      (old) =>
        Math.abs(old.omega - peak.omega) < old.decay + 3 / length &&
        likeness(old, peak, length) > 0.6,
    ).length < 2;
  let crowded = false;
  const unmasked = (ringing: Ringing) => !crowded || !isMasked(ringing, model.ringings, length);

  function settle(ringings: Ringing[], steps: number): void {
    model = refine(excerpt, ringings, steps);
    noise = noiseIn(model.residual, sampleRate);
    crowded ||= countOf(ringings) >= CROWDED;
    const kept = prune(model.ringings.filter(unmasked), length, needed);
    if (kept.length < ringings.length) model = refine(excerpt, kept, steps);
  }

  for (let round = 0; round < ROUNDS; round++) {
    const room = clamp(MOST_RINGINGS - countOf(model.ringings), 0, ADDED_PER_ROUND);
    const peaks = peaksIn(model.residual, sampleRate, needed).filter(fresh).filter(unmasked);
    const added = distinct(peaks, length, round < STRICT_ROUNDS ? RANGE_PER_ROUND : Infinity)
      .sort((a, b) => priority(b) - priority(a))
      .slice(0, room);
    if (added.length === 0) break;
    tried.push(...added);
    settle([...model.ringings, ...added], STEPS_PER_ROUND);
  }
  settle(model.ringings, FINAL_STEPS);
  for (let count = Infinity; model.ringings.length < count;) {
    count = model.ringings.length;
    settle(model.ringings, 2);
  }
  return { ...model, noise };
}
