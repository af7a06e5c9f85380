// What the rig editor can do. A transducer goes by its index in the rig's list.

import { downloadJson, readJson, type Core } from '../../core';
import { clamp } from '../../dsp/math';
import { freeChannel, freePlace, isInput, reachOf, type TransducerKind } from '../../rig/layout';
import { RIG_PRESETS } from '../../rig/presets';
import { defaultRig, parseRig, type InputDevice, type Rig } from '../../rig/rig';

export type PresetName = keyof typeof RIG_PRESETS;

export function matchingPreset({ size, transducers }: Rig): PresetName | undefined {
  const layout = JSON.stringify([size, transducers]);
  return (Object.keys(RIG_PRESETS) as PresetName[]).find(
    (name) => JSON.stringify([RIG_PRESETS[name].size, RIG_PRESETS[name].transducers]) === layout,
  );
}

/** The pairs that `altar setup-audio` has made, in their order. */
export function splitPairs(available: InputDevice[]): InputDevice[] {
  const firstInput = ({ label }: InputDevice) => Number(/^AltAR inputs? (\d+)/.exec(label)?.[1]);
  return available.filter(firstInput).sort((a, b) => firstInput(a) - firstInput(b));
}

export function createRigEdits(core: Core) {
  /** Returns its index, unless every channel is taken. */
  function addTransducer(kind: TransducerKind): number | undefined {
    const rig = core.rig.current();
    const channel = freeChannel(rig, kind);
    if (channel === undefined) return undefined;
    core.rig.edit(({ transducers }) =>
      transducers.push({ kind, ...freePlace(rig, kind), channel }),
    );
    return rig.transducers.length;
  }

  const removeTransducer = (index: number) =>
    core.rig.edit(({ transducers }) => transducers.splice(index, 1));

  function moveTransducer(index: number, to: { x?: number; y?: number }): void {
    core.rig.edit(({ transducers }) => {
      const transducer = transducers.at(index);
      if (!transducer) return;
      for (const axis of ['x', 'y'] as const) {
        const [min, max] = reachOf(transducer.kind)[axis];
        const place = to[axis];
        if (place !== undefined) transducer[axis] = Number(clamp(place, min, max).toFixed(5));
      }
    }, `move ${index}`);
  }

  /** Whatever had the channel gets this one's. */
  function assignChannel(index: number, channel: number): void {
    core.rig.edit(({ transducers }) => {
      const one = transducers[index];
      const holder = transducers.find((t) => t.channel === channel && isInput(t) === isInput(one));
      if (holder) holder.channel = one.channel;
      one.channel = channel;
    });
  }

  /** The calibration stays in the rig, and holds again if the wiring comes back. */
  function applyPreset(name: PresetName, soundCard?: Rig['soundCard']): void {
    const { size, transducers, stages } = RIG_PRESETS[name];
    core.rig.edit((rig) => {
      Object.assign(rig, { size, transducers, stages, soundCard: soundCard ?? rig.soundCard });
      if (name !== 'laptop') return;
      // The gain goes back up, so piezos that are still plugged in must not stay open.
      Object.assign(rig, {
        soundCard: 'system',
        inputDevices: [],
        inputGain: defaultRig().inputGain,
      });
    });
  }

  /** A device that another pair has is swapped. The list has no gaps, so none clears the later pairs too. */
  function assignDevice(pair: number, device?: InputDevice): void {
    core.rig.edit(({ inputDevices }) => {
      if (!device) return void inputDevices.splice(pair);
      const holder = inputDevices.findIndex(({ id }) => id === device.id);
      if (holder >= 0 && pair < inputDevices.length) inputDevices[holder] = inputDevices[pair];
      inputDevices[pair] = device;
    });
  }

  const exportRig = () => downloadJson('rig', core.rig.current());

  async function importRig(file: File): Promise<void> {
    core.rig.replace(parseRig(await readJson(file)));
  }

  return {
    addTransducer,
    removeTransducer,
    moveTransducer,
    assignChannel,
    applyPreset,
    assignDevice,
    exportRig,
    importRig,
  };
}
