// From a condition to the scene that sounds.

import { isRecord } from '../formats/document';
import { InputError, quoted } from '../formats/errors';
import { constrain } from '../formats/parameter';
import { withoutAttachments } from '../scene/attachments';
import { absoluteAddress, findControl } from '../scene/controls';
import { parseScene, type Scene } from '../scene/scene';
import { levelsOf } from './design';
import { STUDY_LIMITS, type Study } from './schema';

/** Puts the field of the study in front of a refusal. */
function within<T>(field: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${field}: ${error.message}`) : error;
  }
}

/** `zone/`, `layer/` and `plate/` stand for the first of each. */
const absolute = (address: string) => absoluteAddress(address, { zone: '0', layer: 0, model: 0 });

/** A private copy, without what could change it as it sounds. */
function stillScene(json: unknown): Scene {
  const scene = withoutAttachments(parseScene(json));
  if (scene.zones.length > STUDY_LIMITS.zones) {
    throw new InputError(`zones must have at most ${STUDY_LIMITS.zones} entries in a study.`);
  }
  return structuredClone({ ...scene, mappings: [] });
}

/** The key under which `owner` holds a step of an address. A zone also goes by its id. */
function keyIn(owner: unknown, step: string): string | undefined {
  if (isRecord(owner)) return Object.hasOwn(owner, step) ? step : undefined;
  if (!Array.isArray(owner)) return undefined;
  const index = owner.findIndex((entry, i) => String(i) === step || entry?.id === step);
  return index < 0 ? undefined : String(index);
}

function replacePart(scene: Scene, address: string, part: unknown): void {
  const steps = absolute(address).split('/');
  let owner = scene as Record<string, unknown>;
  steps.forEach((step, index) => {
    const last = index === steps.length - 1;
    // A part that is optional, such as a body, is not there yet.
    const isNew = last && isRecord(owner) && /^[a-z]+$/i.test(step);
    const key = isNew ? step : keyIn(owner, step);
    if (key === undefined) throw new InputError(`${quoted(address)} is not a part of the scene.`);
    if (last) owner[key] = part;
    else owner = owner[key] as Record<string, unknown>;
  });
}

/** A value beyond the limits is refused: moving it would change the experiment unseen. */
function setValue(scene: Scene, address: string, value: number): void {
  const control = findControl(scene, absolute(address));
  if (!control) throw new InputError(`${quoted(address)} is not a number in the scene.`);
  const [min, max] = control.parameter.limits;
  if (value < min || value > max) {
    throw new InputError(`${quoted(address)} must be from ${min} to ${max}, but is ${value}.`);
  }
  control.set(value);
  // A control of a part that the scene lacks, such as a body, takes any value and keeps none.
  const wanted = constrain(control.parameter, value);
  if (Math.abs(control.get() - wanted) > 1e-9 * Math.abs(wanted)) {
    throw new InputError(`${quoted(address)} cannot be set to ${value} in this scene.`);
  }
}

/** Takes the scene, then every `replace`, then every `set`, and last the `roved` values. */
export function stimulusOf(study: Study, condition: number, roved: number[] = []): Scene {
  const levels = levelsOf(study, condition).map((level, factor) => ({
    ...level,
    field: `factors[${factor}].levels[${study.factors[factor].levels.indexOf(level)}]`,
  }));
  const own = levels.findLast((level) => level.scene !== undefined);
  const source = own ? own.scene : study.scene;
  if (source === undefined) throw new InputError('scene is missing.');
  let scene = within(own ? `${own.field}.scene` : 'scene', () => stillScene(source));

  for (const { field, replace } of levels) {
    const parts = Object.entries(replace);
    if (parts.length === 0) continue;
    scene = within(`${field}.replace`, () => {
      for (const [address, part] of parts) replacePart(scene, address, structuredClone(part));
      return stillScene(scene);
    });
  }
  for (const { field, set } of levels) {
    for (const change of Object.entries(set)) {
      within(`${field}.set`, () => setValue(scene, ...change));
    }
  }
  const addresses = Object.keys(study.rove);
  roved.forEach((value, i) => within('rove', () => setValue(scene, addresses[i], value)));
  return scene;
}

/**
 * The scene for the `serial`th presentation. Its zones get new ids, so the performer fades out the
 * voices of the last one and starts from rest: nothing rings on, and nothing glides. Hands that lie
 * on the table do not damp it.
 */
export const isolated = (scene: Scene, serial: number): Scene => ({
  ...scene,
  name: '',
  zones: scene.zones.map((zone, index) => ({ ...zone, id: `trial${serial}-${index}`, name: '' })),
  hands: { areaDamping: 0, loadDamping: 0 },
});

/** A force device can reach the wall at any time, but may be heard only when a trial asks for it. */
export const withSilentProbe = (scene: Scene): Scene => ({
  ...scene,
  probe: { ...scene.probe, level: -Infinity },
});
