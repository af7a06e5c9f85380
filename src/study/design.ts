// The full factorial design: a condition is one level of each factor.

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
