// What all features share. Each part is a zustand store with the functions that change it.

import type { ComponentType } from 'react';
import type { AudioSystem } from '../host/host';
import { stopAll, type Stop } from '../runtime/timers';
import { createAdaptation } from './adaptation';
import { createAudio } from './audio';
import { createContacts } from './contacts';
import { createControls } from './controls';
import { createDeviceStatus } from './deviceStatus';
import { createFiles } from './files';
import type { UndoHistory } from './history';
import { createInput } from './input';
import { createLoan } from './loan';
import { createMappings } from './mappings';
import { createSelectedModel } from './model';
import { createNotices } from './notices';
import { createOscRouter } from './osc';
import { followOwnShapes } from './ownShapes';
import { createPlay } from './play';
import { createProbe } from './probe';
import { createRigEditor } from './rig';
import { createSaving } from './saving';
import { createSceneEditor } from './scene';
import { createSolver } from './solver/solver';
import { createTab } from './tabs';
import { createView } from './view';
import { createVirtualTable } from './virtualTable';

export function createCore(system: AudioSystem) {
  const notices = createNotices();
  const tab = createTab(notices);
  const scene = createSceneEditor();
  const rig = createRigEditor(notices);
  followOwnShapes(scene, rig, notices);
  const loan = createLoan();
  const mappings = createMappings(scene, loan);
  const audio = createAudio(system, scene, rig, loan, tab, notices);
  const input = createInput(audio, rig, notices);
  const solver = createSolver(scene, mappings, audio, notices);
  const model = createSelectedModel(scene, mappings, solver);
  const virtualTable = createVirtualTable(rig, mappings);
  const play = createPlay(scene, model, audio, loan, virtualTable);
  const probe = createProbe(mappings, audio);
  return {
    notices,
    tab,
    scene,
    rig,
    loan,
    mappings,
    audio,
    input,
    solver,
    model,
    virtualTable,
    play,
    probe,
    adaptation: createAdaptation(audio, rig),
    contacts: createContacts(rig, input, play, probe),
    controls: createControls(scene, rig),
    devices: createDeviceStatus(),
    files: createFiles(scene, input, notices),
    osc: createOscRouter(rig),
    saving: createSaving(tab, notices),
    view: createView(),
    /** Tells of any change in the sounding scene or its modes. */
    sounding: {
      subscribe: (listener: () => void) =>
        stopAll(...[scene, mappings, loan, solver].map((store) => store.subscribe(listener))),
    },
    /** The features' own state. See `stateOf`. */
    owned: new Map<unknown, unknown>(),
  };
}

export type Core = ReturnType<typeof createCore>;

/** A feature's own state. `create` runs at the first use, and what it returns lasts as long as the core. */
export function stateOf<State>(core: Core, create: (core: Core) => State): State {
  if (!core.owned.has(create)) core.owned.set(create, create(core));
  return core.owned.get(create) as State;
}

/** One thing that a user does. Importing it must start nothing. */
export interface Feature {
  /** Runs once, before the page is drawn. */
  start?(core: Core): Stop;
  /** Like `start`, but only in the tab that drives the table. For hardware and sockets. */
  connect?(core: Core): Stop;
  view?: {
    /** Its name in the address. */
    name: string;
    Component: ComponentType;
    /** A view with no tab fills the window. A `group` runs from its tab to the next that names one. */
    tab?: { label: string; purpose: string; group?: string };
    /** What Undo and Redo step through while it is shown, if not the scene's edits. See `stateOf`. */
    createHistory?(core: Core): UndoHistory;
  };
  /** Shown over every view that has a tab. */
  Overlay?: ComponentType;
}

/** A source of touches or data, with a panel in the Devices view. */
export interface Device extends Pick<Feature, 'Overlay'> {
  connect(core: Core): Stop;
  Panel: ComponentType;
}
