// Scores, by participant and by factor. Practice never counts towards the main trials.

import { binomialTest, type BinomialTest } from './binomial';
import { levelsOf, rightAnswer } from './design';
import type { Response, Run } from './run';
import type { Study } from './schema';

export interface Score {
  name: string;
  /** How often each answer was given. */
  given: number[];
  /** Of the trials that have a right answer, if there are any. */
  test?: BinomialTest;
}

export interface Analysis {
  overall: Score;
  practice: Score;
  participants: Score[];
  factors: { name: string; levels: Score[] }[];
  /** Counts, by the right answer and then by the answer given. */
  confusion: number[][];
}

export const chanceOf = ({ answers }: Study) => 1 / answers.length;

const countAnswers = ({ answers }: Study, responses: Response[]) =>
  answers.map((_, index) => responses.filter(({ answer }) => answer === index).length);

const mainOf = ({ responses }: Run) => responses.filter(({ practice }) => !practice);

export function analyse(study: Study, runs: Run[]): Analysis {
  const rightFor = ({ condition }: Response) => rightAnswer(study, condition);
  function score(name: string, responses: Response[]): Score {
    const scored = responses.filter((response) => rightFor(response) !== undefined);
    const right = scored.filter((response) => response.answer === rightFor(response));
    const test = scored.length
      ? binomialTest(right.length, scored.length, chanceOf(study))
      : undefined;
    return { name, given: countAnswers(study, responses), test };
  }

  const main = runs.flatMap(mainOf);
  const practice = runs.flatMap(({ responses }) => responses.filter((r) => r.practice));
  return {
    overall: score('All', main),
    practice: score('Practice', practice),
    participants: runs.map((run) => score(run.participant, mainOf(run))),
    factors: study.factors.map(({ name, levels }, factor) => ({
      name,
      levels: levels.map((level) => {
        const own = main.filter(({ condition }) => levelsOf(study, condition)[factor] === level);
        return score(level.name, own);
      }),
    })),
    confusion: study.answers.map((_, right) => {
      const own = main.filter((response) => rightFor(response) === right);
      return countAnswers(study, own);
    }),
  };
}
