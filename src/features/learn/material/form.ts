// The form for fitting a plate's material, and the fit that follows it.

import { create } from 'zustand';
import { backgroundFitter, type FitAnswer } from './fitter';
import { EXAMPLE_TITLE } from '../../../fit/exampleTap';
import { MEASURED_PLATES } from '../../../fit/material/examples';
import type { Peak, Specimen } from '../../../fit/material/specimen';
import { parsePeaks } from '../../../fit/material/typedPeaks';
import { errorMessage } from '../../../formats/errors';
import { MATERIALS } from '../../../plate/materials';
import { allEdges, type Plate } from '../../../plate/plate';
import { selected } from '../../../scene/controls';
import { learnFromExample, useLearn } from '../learn';
import { notify } from '../../../core/notices';
import { strikeSelectedPlate } from '../../../core/play';
import { editScene, useScene } from '../../../core/scene';
import { showView } from '../../../core/view';

interface Form {
  specimen: Specimen;
  /** In kg, if it was typed later than the density. The density then follows the size. */
  mass?: number;
  source: 'recording' | 'typed';
  recorded: Peak[];
  typed: string;
  reading: number;
  /** From the first fit on, every edit fits again. */
  following: boolean;
}

/** The plate of the example tap, with a Poisson's ratio that suits most materials. */
const FIRST_SPECIMEN: Specimen = {
  length: 0.3,
  width: 0.2,
  thickness: 0.003,
  density: 2700,
  edges: allEdges('free'),
  grain: 'none',
  poisson: 0.3,
  fitPoisson: false,
};

export const useMaterialFit = create<Form & FitAnswer & { busy: boolean }>(() => ({
  specimen: FIRST_SPECIMEN,
  source: 'typed',
  recorded: [],
  typed: '',
  reading: 0,
  following: false,
  busy: false,
}));

const { getState, setState } = useMaterialFit;

const ask = backgroundFitter(({ fit, problem }) => setState({ fit, problem, busy: false }));

export const volumeOf = ({ length, width, thickness }: Specimen) => length * width * thickness;

function withdraw(problem?: string): void {
  ask(undefined);
  setState({ fit: undefined, problem, busy: false });
}

export function editFit(changes: Partial<Form>): void {
  const form = { ...getState(), reading: 0, ...changes };
  const { mass, source, reading } = form;
  if (mass) form.specimen = { ...form.specimen, density: mass / volumeOf(form.specimen) };
  setState(form);
  if (!form.following) return withdraw();
  try {
    const peaks = source === 'typed' ? parsePeaks(form.typed) : form.recorded;
    ask({ specimen: form.specimen, peaks, reading });
    setState({ busy: true, problem: undefined });
  } catch (error) {
    withdraw(errorMessage(error));
  }
}

export function editSpecimen(changes: Partial<Specimen>): void {
  const specimen = { ...getState().specimen, ...changes };
  editFit({ specimen, ...(changes.density !== undefined && { mass: undefined }) });
}

/** √(νxy·νyx) of wood is far below the ν of metal or glass, so a new kind gets its own first guess. */
export function chooseGrain(grain: Specimen['grain']): void {
  const sameKind = (grain === 'none') === (getState().specimen.grain === 'none');
  editSpecimen({ grain, ...(!sameKind && { poisson: grain === 'none' ? 0.3 : 0.1 }) });
}

/** A new recording may be of another plate, so it waits for its size. Leaving out a mode does not. */
export function offerRecorded(recorded: Peak[]): void {
  const { source, recorded: before } = getState();
  if (JSON.stringify(recorded) === JSON.stringify(before)) return;
  const same = recorded.some((mode) => before.some((old) => old.frequency === mode.frequency));
  if (source === 'typed' && (same || recorded.length === 0)) return setState({ recorded });
  if (same) return editFit({ recorded });
  editFit({ recorded, source: recorded.length > 0 ? 'recording' : 'typed', following: false });
}

export function fitExample(name: keyof typeof MEASURED_PLATES): void {
  const { specimen, frequencies } = MEASURED_PLATES[name];
  const typed = frequencies.join(', ');
  editFit({ specimen, typed, mass: undefined, source: 'typed', following: true });
}

/** The example tap comes with its plate, or it would be fitted to whichever was in the form. */
export async function learnExampleWithPlate(): Promise<void> {
  const before = useLearn.getState().learned;
  await learnFromExample();
  const { learned } = useLearn.getState();
  if (learned === before || learned?.title !== EXAMPLE_TITLE) return;
  const specimen = { ...FIRST_SPECIMEN, poisson: MATERIALS.aluminium.poisson };
  editFit({ specimen, mass: undefined, source: 'recording', following: false });
}

/** Puts the plate in the place of the selected one, as one undo step. */
export function adoptPlate(plate: Plate): void {
  editScene((scene) => {
    const { layer, selection } = selected(scene, useScene.getState().selection);
    layer.models[selection.model] = plate;
    delete layer.body;
  });
  strikeSelectedPlate();
  notify({
    topic: 'fitted plate',
    kind: 'info',
    text: 'The fitted plate has replaced the selected one.',
    actions: { 'Resize it': () => showView('play') },
  });
}
