// The full factorial design, in which a condition is one level of each factor, and the order of one
// participant's trials, which follows from the study's seed and the participant's code.

import { lerp, seededRandom } from '../dsp/math';
import type { Level, Study } from './schema';

export const conditionCount = ({ factors }: Study): number =>
  factors.reduce((count, { levels }) => count * levels.length, 1);

export const mainTrialCount = (study: Study): number => conditionCount(study) * study.repetitions;

export const trialCount = (study: Study): number => study.practice.trials + mainTrialCount(study);

/** Conditions are counted from 0, with the last factor changing fastest. */
export function levelsOf({ factors }: Study, condition: number): Level[] {
  const chosen: Level[] = [];
  for (const { levels } of factors.toReversed()) {
    chosen.unshift(levels[condition % levels.length]);
    condition = Math.floor(condition / levels.length);
  }
  return chosen;
}

export const allConditions = (study: Study): number[] => [...Array(conditionCount(study)).keys()];

/** The right answer's place in `answers`, if the condition has one. */
export function rightAnswer(study: Study, condition: number): number | undefined {
  const answer = levelsOf(study, condition).find((level) => level.answer)?.answer;
  return answer === undefined ? undefined : study.answers.indexOf(answer);
}

/** If not, a participant who merely favours one answer can beat chance. */
export function isBalanced(study: Study): boolean {
  const right = allConditions(study).map((condition) => rightAnswer(study, condition));
  const counts = study.answers.map((_, answer) => right.filter((r) => r === answer).length);
  return counts.every((count) => count === counts[0]);
}

export interface Trial {
  practice: boolean;
  condition: number;
  /** One value for each entry of the study's `rove`. */
  roved: number[];
}

/** FNV-1a, over UTF-16 code units. */
function hash(text: string): number {
  let bits = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) bits = Math.imul(bits ^ text.charCodeAt(i), 0x01000193);
  return bits;
}

/** Fisher and Yates. */
function shuffled<T>(items: T[], random: () => number): T[] {
  const list = [...items];
  for (let i = list.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [list[i], list[j]] = [list[j], list[i]];
  }
  return list;
}

/** Takes the right answers in turn, so that even a short practice meets each of them. */
function practiceConditions(study: Study, random: () => number): number[] {
  const byAnswer = new Map<number | undefined, number[]>();
  for (const condition of shuffled(allConditions(study), random)) {
    const answer = rightAnswer(study, condition);
    byAnswer.set(answer, [...(byAnswer.get(answer) ?? []), condition]);
  }
  const groups = [...byAnswer.values()];
  const picked = Array.from({ length: study.practice.trials }, (_, i) => {
    const group = groups[i % groups.length];
    return group[Math.floor(i / groups.length) % group.length];
  });
  return shuffled(picked, random);
}

export function trialsFor(study: Study, participant: string): Trial[] {
  const who = study.order === 'shared' ? '' : participant;
  // Each part has its own stream, so more practice leaves the main order as it was.
  const part = (practice: boolean, order: (random: () => number) => number[]) => {
    const random = seededRandom(hash(`${study.seed}/${practice}/${who}`));
    return order(random).map((condition) => ({
      practice,
      condition,
      roved: Object.values(study.rove).map(([from, to]) => lerp(from, to, random())),
    }));
  };
  const main = allConditions(study).flatMap((c) => Array<number>(study.repetitions).fill(c));
  return [
    ...part(true, (random) => practiceConditions(study, random)),
    ...part(false, (random) => shuffled(main, random)),
  ];
}
