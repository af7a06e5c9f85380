// Keeps each host's performer up to date with the core.

import { shallow } from 'zustand/shallow';
import { dbToGain } from '../dsp/math';
import type { Host, LiveHost } from '../host/host';
import { validCalibration } from '../rig/calibration';
import { settingsOf, type RigSettings } from '../rig/rig';
import { monitorGains } from '../rig/routing';
import { stopAll, type Stop } from '../runtime/timers';
import { withoutAttachments } from '../scene/attachments';
import { handDecay, type Scene } from '../scene/scene';
import { PALM_AREA, type TableContact } from './contacts';
import type { Core } from './core';
import { watch, watchField } from './store';

/** Sweeps and howls are for the virtual table's pickups, and no pleasure to hear. */
const MEASURING_DB = -24;
const NO_MAPPINGS: Scene['mappings'] = [];
/** The levels travel on their own, so that their sliders do not set the whole rig up again. */
const NO_LEVELS = { inputGain: 0, gateThreshold: 0, masterLevel: 0 };

const sameSound = (a: Scene, b: Scene) =>
  shallow({ ...a, zones: 0 }, { ...b, zones: 0 }) && shallow(a.zones, b.zones);

const sameSettings = (a: RigSettings, b: RigSettings) =>
  shallow({ ...a, ...NO_LEVELS, stages: 0 }, { ...b, ...NO_LEVELS, stages: 0 }) &&
  shallow(a.stages, b.stages);

function followRig({ rig, loan, input, play, adaptation }: Core, { performer }: Host): Stop {
  const playingRig = () => loan.getState().rig ?? rig.current();

  function settings(): RigSettings {
    const rest = settingsOf(playingRig());
    // A file in place of the microphones makes no loop, so the guard has nothing to test.
    return input.isFileAlone() ? { ...rest, stages: { ...rest.stages, guard: false } } : rest;
  }

  function levels() {
    const { inputGain, gateThreshold, masterLevel } = playingRig();
    return { inputGain, gateThreshold, masterLevel, muted: play.getState().muted };
  }

  return stopAll(
    watch([rig, loan, input], settings, (now) => performer.setRig(now), sameSettings),
    watch(
      [rig, loan],
      () => validCalibration(playingRig()),
      // A ring-out must try the paths that were measured.
      (now) =>
        performer.setCalibration(now, loan.getState().rig ? undefined : adaptation.current()),
    ),
    watch([rig, loan, play], levels, (now) => performer.setLevels(now, now.muted), shallow),
  );
}

function followScene(
  { scene, mappings, sounding, play, contacts }: Core,
  { performer }: Host,
): Stop {
  const audibleScene = (): Scene => ({
    ...withoutAttachments(mappings.soundingScene()),
    mappings: NO_MAPPINGS,
  });

  function solo() {
    const mode = play.getState().solo ? play.chosenRank() : undefined;
    const { zone, layer } = scene.getState().selection;
    return mode === undefined ? undefined : { zone, layer, mode };
  }

  const damping = () => handDecay(mappings.soundingScene(), contacts.resting());
  return stopAll(
    watch([sounding], audibleScene, (now) => performer.setScene(now), sameSound),
    watch([sounding, play], solo, (now) => performer.setSolo(now), shallow),
    watchField(play, 'excitation', (at) => performer.setExcitation(at)),
    watch([sounding, contacts], damping, (decayRate) => performer.setExtraDecay(decayRate)),
  );
}

/** Every contact but a palm is also a pen. */
function followPens({ scene, loan, contacts }: Core, { performer }: Host): Stop {
  function isPen(contact: TableContact): boolean {
    const { sounds } = scene.current().pen;
    if (contact.area >= PALM_AREA || sounds === 'never' || loan.borrower()) return false;
    return sounds === 'always' || !contacts.isHeard(contact);
  }

  let told = new Map<number, TableContact>();
  return contacts.subscribe((now, before) => {
    const pens = new Map(now.contacts.filter(isPen).map((contact) => [contact.serial, contact]));
    for (const id of told.keys()) if (!pens.has(id)) performer.tellPens({ id, lifted: true });
    for (const [id, { x, y, zone, time, pressure, tilt, knocks }] of pens) {
      if (told.get(id)?.time === time) continue;
      const landing = knocks && !before.contacts.some(({ serial }) => serial === id) ? 1 : 0;
      performer.tellPens({ id, x, y, zone, time, pressure, tilt, landing });
    }
    told = pens;
  });
}

function followVirtualTable({ rig, loan, play, virtualTable }: Core, host: LiveHost): Stop {
  const level = () => (play.getState().muted ? 0 : dbToGain(loan.borrower() ? MEASURING_DB : 0));
  return stopAll(
    virtualTable.runOn(host),
    watch(
      [rig, play, loan],
      () => [rig.current(), level()] as const,
      (now) => host.setMonitor(monitorGains(...now)),
      shallow,
    ),
  );
}

const markLoans = ({ loan }: Core, host: LiveHost): Stop =>
  watch(
    [loan],
    () => loan.borrower() !== undefined,
    (lent) => host.setTemporary(lent),
  );

export const startPerforming = (core: Core): Stop =>
  core.audio.withEachHost((host) =>
    stopAll(
      ...(host.format.virtual ? [followVirtualTable(core, host)] : []),
      markLoans(core, host),
      followRig(core, host),
      followScene(core, host),
      followPens(core, host),
      // Last, so that the strike meets an engine that has been set up.
      watch([core.audio], core.audio.runningHost, core.play.soundWaitingStrike),
    ),
  );
