// Reading a study. Every stimulus is built once, so that none can fail in front of a participant.

import { isRecord, refuseNewer, validate } from '../formats/document';
import { InputError, quoted } from '../formats/errors';
import { zonesAt } from '../scene/zones/zones';
import { allConditions, conditionCount, levelsOf, mainTrialCount } from './design';
import { STUDY_LIMITS, STUDY_VERSION, studySchema, type Study } from './schema';
import { stimulusOf } from './stimulus';

function checkCounts(study: Study): void {
  const { conditions, trials } = STUDY_LIMITS;
  if (conditionCount(study) > conditions) {
    const count = conditionCount(study);
    throw new InputError(`factors make ${count} conditions; the limit is ${conditions}.`);
  }
  if (mainTrialCount(study) > trials) {
    const count = mainTrialCount(study);
    throw new InputError(`repetitions make ${count} trials; the limit is ${trials}.`);
  }
}

function checkAnswers({ factors, answers }: Study): void {
  factors.forEach(({ levels }, factor) =>
    levels.forEach(({ answer }, level) => {
      if (answer === undefined || answers.includes(answer)) return;
      throw new InputError(
        `factors[${factor}].levels[${level}].answer must be one of ${answers.join(', ')}, but is ${quoted(answer)}.`,
      );
    }),
  );
}

function checkCondition(study: Study, condition: number): void {
  const levels = levelsOf(study, condition);
  const name = levels.map((level) => quoted(level.name)).join(' with ');
  if (new Set(levels.flatMap(({ answer }) => answer ?? [])).size > 1) {
    throw new InputError(`factors give ${name} more than one right answer.`);
  }
  if (levels.filter(({ scene }) => scene !== undefined).length > 1) {
    throw new InputError(`factors give ${name} more than one scene.`);
  }
  const ranges = Object.values(study.rove);
  const bounds = (end: number) => ranges.map((range) => range[end]);
  const scene = stimulusOf(study, condition, bounds(0));
  if (ranges.length > 0) stimulusOf(study, condition, bounds(1));
  if (study.presentation.kind === 'strike' && zonesAt(scene, study.presentation).length === 0) {
    throw new InputError(`presentation strikes no zone in ${name}.`);
  }
}

/** Fills in defaults. Throws an InputError that names the field. */
export function parseStudy(json: unknown): Study {
  refuseNewer(json, STUDY_VERSION);
  if (isRecord(json) && 'zones' in json) throw new InputError('This is a scene, not a study.');
  const study = validate(studySchema, json);
  checkCounts(study);
  checkAnswers(study);
  for (const condition of allConditions(study)) checkCondition(study, condition);
  return study;
}
