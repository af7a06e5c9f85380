// What the rig editor can do. A transducer goes by its index in the rig's list.

import { capture, DEFAULT_INPUT, listInputDevices } from '../../host/browser/capture';
import { clamp } from '../../dsp/math';
import { parseJson } from '../../formats/document';
import { freeChannel, freePlace, isInput, reachOf, type TransducerKind } from '../../rig/layout';
import { RIG_PRESETS } from '../../rig/presets';
import { defaultRig, parseRig, type InputDevice, type Rig } from '../../rig/rig';
import { downloadJson } from '../../core/download';
import { readBytes } from '../../core/files';
import { useInput } from '../../core/input';
import { editRig, replaceRig, useRig } from '../../core/rig';

export type PresetName = keyof typeof RIG_PRESETS;

/** Returns its index, unless every channel is taken. */
export function addTransducer(kind: TransducerKind): number | undefined {
  const { rig } = useRig.getState();
  const channel = freeChannel(rig, kind);
  if (channel === undefined) return undefined;
  editRig(({ transducers }) => transducers.push({ kind, ...freePlace(rig, kind), channel }));
  return rig.transducers.length;
}

export const removeTransducer = (index: number) =>
  editRig(({ transducers }) => transducers.splice(index, 1));

export function moveTransducer(index: number, to: { x?: number; y?: number }): void {
  editRig(({ transducers }) => {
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
export function assignChannel(index: number, channel: number): void {
  editRig(({ transducers }) => {
    const one = transducers[index];
    const holder = transducers.find((t) => t.channel === channel && isInput(t) === isInput(one));
    if (holder) holder.channel = one.channel;
    one.channel = channel;
  });
}

/** The calibration stays in the rig, and holds again if the wiring comes back. */
export function applyPreset(name: PresetName, soundCard?: Rig['soundCard']): void {
  const { size, transducers, stages } = RIG_PRESETS[name];
  editRig((rig) => {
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

export function matchingPreset({ size, transducers }: Rig): PresetName | undefined {
  const layout = JSON.stringify([size, transducers]);
  return (Object.keys(RIG_PRESETS) as PresetName[]).find(
    (name) => JSON.stringify([RIG_PRESETS[name].size, RIG_PRESETS[name].transducers]) === layout,
  );
}

/** A device that another pair has is swapped. The list has no gaps, so none clears the later pairs too. */
export function assignDevice(pair: number, device?: InputDevice): void {
  editRig(({ inputDevices }) => {
    if (!device) return void inputDevices.splice(pair);
    const holder = inputDevices.findIndex(({ id }) => id === device.id);
    if (holder >= 0 && pair < inputDevices.length) inputDevices[holder] = inputDevices[pair];
    inputDevices[pair] = device;
  });
}

/** The pairs that `altar setup-audio` has made, in their order. */
export function splitPairs(available: InputDevice[]): InputDevice[] {
  const firstInput = ({ label }: InputDevice) => Number(/^AltAR inputs? (\d+)/.exec(label)?.[1]);
  return available.filter(firstInput).sort((a, b) => firstInput(a) - firstInput(b));
}

/** A browser names its devices only to a page that may use the microphone. Nothing is played. */
export async function findInputDevices(): Promise<void> {
  const stream = await capture(DEFAULT_INPUT);
  try {
    useInput.setState({ available: await listInputDevices() });
  } finally {
    stream.getTracks().forEach((track) => track.stop());
  }
}

export const exportRig = () => downloadJson('rig', useRig.getState().rig);

export async function importRig(file: File): Promise<void> {
  replaceRig(parseRig(parseJson(await readBytes(file))));
}
