import { writeCsv } from '../formats/table/writeCsv';
import { levelsOf, rightAnswer } from './design';
import type { Run } from './run';
import type { Study } from './schema';

/** One row for each answer. The prefixes keep a factor's name from clashing with another column. */
export function responsesCsv(study: Study, runs: Run[]): string {
  const names = [
    ...['study', 'seed', 'participant', 'phase', 'trial'],
    ...study.factors.map(({ name }) => `factor_${name}`),
    ...Object.keys(study.rove).map((address) => `rove_${address}`),
    ...['answer', 'right_answer', 'correct', 'response_time_s', 'plays', 'resumed'],
    ...['master_level_db', 'time'],
  ];
  const rows = runs.flatMap(({ participant, responses }) =>
    responses.map((response, index) => {
      const { practice, condition, answer } = response;
      const right = rightAnswer(study, condition);
      return [
        ...[study.name, study.seed, participant, practice ? 'practice' : 'main'],
        1 + index - (practice ? 0 : study.practice.trials),
        ...levelsOf(study, condition).map(({ name }) => name),
        ...response.roved,
        study.answers[answer],
        ...(right === undefined ? [null, null] : [study.answers[right], Number(answer === right)]),
        ...[response.seconds, response.plays, Number(response.resumed)],
        ...[response.masterLevel, response.time],
      ];
    }),
  );
  return writeCsv(names, rows);
}
