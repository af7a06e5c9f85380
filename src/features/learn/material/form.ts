// The form for fitting a plate's material, and the fit that follows it.

import { stateOf, storeOf, type Core } from '../../../core';
import type { FitRequest } from '../../../fit/material/fit';
import type { MaterialFit } from '../../../fit/material/result';
import { MEASURED_PLATES, type Peak, type Specimen } from '../../../fit/material/specimen';
import { parsePeaks } from '../../../fit/material/typed/peaks';
import { errorMessage } from '../../../formats/errors';
import { areaOf } from '../../../geometry/region';
import { MATERIALS } from '../../../plate/materials';
import { allEdges, type Plate } from '../../../plate/plate';
import { regionOf } from '../../../plate/shape';
import { SupervisedWorker } from '../../../runtime/worker';
import { selected } from '../../../scene/controls';
import { SVG_NOTICE, type Shape } from '../../../ui/shape/shape';
import { createLearning, EXAMPLE_TITLE } from '../learn';

interface Form {
  specimen: Specimen;
  /** In kg, if it was typed later than the density. The density then follows the size. */
  mass?: number;
  source: 'recording' | 'typed';
  recorded: Peak[];
  typed: string;
  /** Which set of constants is used, when several fit. */
  reading: number;
  /** From the first fit on, every edit fits again. */
  following: boolean;
}

const PATIENCE_SECONDS = 120;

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

export const volumeOf = (specimen: Specimen) =>
  areaOf(regionOf(specimen)) * specimen.length * specimen.width * specimen.thickness;

export function createMaterialForm(core: Core) {
  const { notices, play, scene, view } = core;
  const learning = stateOf(core, createLearning);
  const store = storeOf<Form & { fit?: MaterialFit; problem?: string; busy: boolean }>({
    specimen: FIRST_SPECIMEN,
    source: 'typed',
    recorded: [],
    typed: '',
    reading: 0,
    following: false,
    busy: false,
  });
  const { getState, setState } = store;
  const worker = new SupervisedWorker<FitRequest, MaterialFit>(
    () => new Worker(new URL('./material.worker.ts', import.meta.url), { type: 'module' }),
    { patience: PATIENCE_SECONDS },
  );
  let newest: FitRequest | undefined;
  let fitting = false;

  /** Only the newest request is answered. A stale fit runs to its end, as the next reuses its solutions. */
  async function ask(request?: FitRequest): Promise<void> {
    newest = request;
    if (fitting || !request) return;
    fitting = true;
    const answer = await worker.ask(request).then(
      (fit) => ({ fit, problem: undefined }),
      (error: unknown) => ({ fit: undefined, problem: errorMessage(error) }),
    );
    fitting = false;
    if (request === newest) setState({ ...answer, busy: false });
    else await ask(newest);
  }

  function withdraw(problem?: string): void {
    void ask(undefined);
    setState({ fit: undefined, problem, busy: false });
  }

  function edit(changes: Partial<Form>): void {
    const form = { ...getState(), reading: 0, ...changes };
    const { mass, source, reading } = form;
    if (mass) form.specimen = { ...form.specimen, density: mass / volumeOf(form.specimen) };
    setState(form);
    if (!form.following) return withdraw();
    try {
      const peaks = source === 'typed' ? parsePeaks(form.typed) : form.recorded;
      void ask({ specimen: form.specimen, peaks, reading });
      setState({ busy: true, problem: undefined });
    } catch (error) {
      withdraw(errorMessage(error));
    }
  }

  function editSpecimen(changes: Partial<Specimen>): void {
    const specimen = { ...getState().specimen, ...changes };
    edit({ specimen, ...(changes.density !== undefined && { mass: undefined }) });
  }

  return {
    ...store,
    edit,
    editSpecimen,

    /** Supports and masses are left out: a sample hangs free, or is held at its rim. */
    reshape({ length, width, edges, outline, rim, holes }: Shape): void {
      notices.dismiss(SVG_NOTICE);
      editSpecimen({ length, width, edges, outline, rim, holes });
    },

    /** √(νxy·νyx) of wood is far below the ν of metal or glass, so a new kind gets its own first guess. */
    chooseGrain(grain: Specimen['grain']): void {
      const sameKind = (grain === 'none') === (getState().specimen.grain === 'none');
      editSpecimen({ grain, ...(!sameKind && { poisson: grain === 'none' ? 0.3 : 0.1 }) });
    },

    /** A new recording may be of another plate, so it is not fitted unasked. Unticking a mode refits. */
    offerRecorded(recorded: Peak[]): void {
      const { source, recorded: before } = getState();
      if (JSON.stringify(recorded) === JSON.stringify(before)) return;
      const same = recorded.some((mode) => before.some((old) => old.frequency === mode.frequency));
      if (source === 'typed' && (same || recorded.length === 0)) return setState({ recorded });
      if (same) return edit({ recorded });
      edit({ recorded, source: recorded.length > 0 ? 'recording' : 'typed', following: false });
    },

    fitExample(name: keyof typeof MEASURED_PLATES): void {
      const { specimen, frequencies } = MEASURED_PLATES[name];
      const typed = frequencies.join(', ');
      edit({ specimen, typed, mass: undefined, source: 'typed', following: true });
    },

    /** The example tap comes with its plate, or it would be fitted to whichever was in the form. */
    async learnExample(): Promise<void> {
      const before = learning.getState().learned;
      await learning.fromExample();
      const { learned } = learning.getState();
      if (learned === before || learned?.title !== EXAMPLE_TITLE) return;
      const specimen = { ...FIRST_SPECIMEN, poisson: MATERIALS.aluminium.poisson };
      edit({ specimen, mass: undefined, source: 'recording', following: false });
    },

    /** Puts the plate in the place of the selected one, as one undo step. */
    adoptPlate(plate: Plate): void {
      scene.edit((draft) => {
        const { layer, selection } = selected(draft, scene.getState().selection);
        layer.models[selection.model] = plate;
        delete layer.body;
      });
      play.strikeSelectedPlate();
      notices.notify({
        topic: 'fitted plate',
        kind: 'info',
        text: 'The fitted plate has replaced the selected one.',
        actions: { 'Resize it': () => view.show('play') },
      });
    },
  };
}
