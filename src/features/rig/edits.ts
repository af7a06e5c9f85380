// What the rig editor can do. A transducer goes by its index in the rig's list.

import { downloadJson, readJson, type Core } from '../../core';
import { clamp } from '../../dsp/math';
import { wiringOf } from '../../rig/calibration';
import {
  freeChannel,
  freePlace,
  isInput,
  ofKind,
  reachOf,
  type TransducerKind,
} from '../../rig/layout';
import { RIG_PRESETS } from '../../rig/presets';
import { resizedPresetGain } from '../../rig/presetSize';
import { defaultRig, parseRig, RIG_PARAMETERS, type InputDevice, type Rig } from '../../rig/rig';

type PresetName = keyof typeof RIG_PRESETS;
export const PRESET_NAMES = Object.keys(RIG_PRESETS) as PresetName[];

const layoutKey = ({ size, transducers }: Pick<Rig, 'size' | 'transducers'>) =>
  JSON.stringify([size, transducers]);

/** Only the paper's table has a size of its own. The other presets go on the user's table. */
const presetOn = (name: PresetName, { size }: Rig) =>
  name === 'paper' ? RIG_PRESETS.paper : { ...RIG_PRESETS[name], size };

export const matchingPreset = (rig: Rig) =>
  PRESET_NAMES.find((name) => layoutKey(presetOn(name, rig)) === layoutKey(rig));

/** The pairs that `altar setup-audio` has made, in their order. */
export function splitPairs(available: InputDevice[]): InputDevice[] {
  const firstInput = ({ label }: InputDevice) => Number(/^AltAR inputs? (\d+)/.exec(label)?.[1]);
  return available.filter(firstInput).sort((a, b) => firstInput(a) - firstInput(b));
}

export const rigEdits = ({ audio, notices, rig: { current, edit, replace } }: Core) => ({
  /** Returns its index, unless every channel is taken. */
  addTransducer(kind: TransducerKind): number | undefined {
    const rig = current();
    const channel = freeChannel(rig, kind);
    if (channel === undefined) return undefined;
    edit(({ transducers }) => transducers.push({ kind, ...freePlace(rig, kind), channel }));
    return rig.transducers.length;
  },

  moveTransducer(index: number, to: { x?: number; y?: number }): void {
    edit(({ transducers }) => {
      const transducer = transducers.at(index);
      if (!transducer) return;
      for (const axis of ['x', 'y'] as const) {
        const [min, max] = reachOf(transducer.kind)[axis];
        const place = to[axis];
        if (place !== undefined) transducer[axis] = Number(clamp(place, min, max).toFixed(5));
      }
    }, `move ${index}`);
  },

  /** If another transducer has the channel, the two swap. */
  assignChannel(index: number, channel: number): void {
    edit(({ transducers }) => {
      const one = transducers[index];
      const holder = transducers.find((t) => t.channel === channel && isInput(t) === isInput(one));
      if (holder) holder.channel = one.channel;
      one.channel = channel;
    });
  },

  /**
   * The calibration stays in the rig, and holds again if the wiring comes back. With
   * another `soundCard`, the table keeps its size: it is the user's own that is to be simulated.
   */
  applyPreset(name: PresetName, soundCard = current().soundCard): void {
    const preset = presetOn(name, current());
    const { transducers, stages } = preset;
    const { size } = soundCard === current().soundCard ? preset : current();
    const hadExciters = ofKind(current(), 'exciter').length > 0;
    const wiring = wiringOf(current());
    edit((rig) => {
      Object.assign(rig, { size, transducers, stages, soundCard });
      if (name !== 'laptop') return;
      // The gain goes back up, so piezos that are still plugged in must not stay open.
      rig.soundCard = 'system';
      rig.inputDevices = [];
      // JACK's inputs are never closed, so there the gain goes down instead.
      const staysOpen = hadExciters && audio.system.hasPorts;
      rig.inputGain = staysOpen ? RIG_PARAMETERS.inputGain.limits[0] : defaultRig().inputGain;
    });
    const gain = resizedPresetGain(current());
    if (gain === undefined || wiring === wiringOf(current())) return;
    edit((rig) => (rig.inputGain = gain));
    notices.dismiss('gain');
  },

  /** If another pair has the device, the two swap. Clearing a pair clears the later ones too. */
  assignDevice(pair: number, device?: InputDevice): void {
    edit(({ inputDevices }) => {
      if (!device) return void inputDevices.splice(pair);
      const holder = inputDevices.findIndex(({ id }) => id === device.id);
      if (holder >= 0 && pair < inputDevices.length) inputDevices[holder] = inputDevices[pair];
      inputDevices[pair] = device;
    });
  },

  exportRig: () => downloadJson('rig', current()),
  importRig: async (file: File) => replace(parseRig(await readJson(file))),
});
