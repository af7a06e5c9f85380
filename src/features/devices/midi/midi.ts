// Listens to every MIDI input, once the user has asked for it.

import { create } from 'zustand';
import { errorMessage } from '../../../formats/errors';
import { parseMidi } from '../../../inputs/midi';
import { noteForce, notePosition } from '../../../inputs/midiNotes';
import { controlName } from '../../../rig/midi';
import { learn, moveBound, setLearning } from './learn';
import { MIDI, publishLoad, releasePort, weigh } from './weighing';
import { strike } from '../../../core/play';
import { editRig, useRig } from '../../../core/rig';
import { useScene } from '../../../core/scene';
import { emitSignal } from '../../../core/signals';
import { reportFault, reportMessage, reportState } from '../../../core/deviceStatus';
import { watch } from '../../../core/watch';

export const useMidi = create<{ access?: MIDIAccess }>(() => ({}));

export const hasMidi = () => typeof navigator.requestMIDIAccess === 'function';

const settings = () => useRig.getState().rig.midi;
const nameOf = (input: MIDIInput) => input.name || 'A MIDI device';

const listening = new Map<string, MIDIInput>();
/** The names of the inputs that were unplugged and have not come back. */
const missing = new Set<string>();

function receive(port: string, bytes: Uint8Array): void {
  const message = parseMidi(bytes);
  if (message.kind === 'control') {
    const { channel, controller, value } = message;
    reportMessage(MIDI, `${controlName(message)}: ${value}`);
    // Load cells never stop sending, so they would be learned before any knob.
    if (!weigh(port, message, value)) learn(message);
    moveBound(message, value);
    emitSignal({ kind: 'midi', channel, controller }, value);
  } else if (message.kind === 'note') {
    const { channel, note, velocity } = message;
    reportMessage(MIDI, `Note ${note}, channel ${channel}: ${velocity}`);
    const position = notePosition(useScene.getState().scene.zones, note);
    if (position && settings().notesStrike) strike(position, noteForce(velocity));
  } else if (message.kind === 'malformed') {
    reportFault(MIDI, `Not a MIDI message: ${bytes.slice(0, 8).join(' ')}`);
  }
}

function drop(input: MIDIInput): void {
  input.onmidimessage = null;
  listening.delete(input.id);
  releasePort(input.id);
}

function followInputs(access: MIDIAccess): void {
  const present = [...access.inputs.values()].filter(({ state }) => state === 'connected');
  for (const input of listening.values()) {
    if (present.includes(input)) continue;
    drop(input);
    missing.add(nameOf(input));
  }
  for (const input of present.filter(({ id }) => !listening.has(id))) {
    listening.set(input.id, input);
    missing.delete(nameOf(input));
    input.onmidimessage = ({ data }) => data && receive(input.id, data);
    input.open().catch(() => reportFault(MIDI, `${nameOf(input)} is in use by another program.`));
  }

  const names = present.map(nameOf).join(', ');
  if (missing.size > 0) {
    const others = names && ` Still connected: ${names}.`;
    reportState(MIDI, 'lost', `Unplugged: ${[...missing].join(', ')}.${others}`);
  } else if (names) reportState(MIDI, 'connected', names);
  else reportState(MIDI, 'waiting', 'Plug in a MIDI device.');
}

async function open(): Promise<void> {
  try {
    const access = await navigator.requestMIDIAccess();
    if (useMidi.getState().access || !settings().enabled) return;
    useMidi.setState({ access });
    access.onstatechange = () => followInputs(access);
    followInputs(access);
  } catch (error) {
    const refused = error instanceof Error && /NotAllowed|Security/.test(error.name);
    const cause = refused
      ? 'Allow MIDI in the site settings, beside the address bar, and connect again.'
      : errorMessage(error);
    reportState(MIDI, 'failed', `MIDI could not be opened. ${cause}`);
  }
}

function close(): void {
  const { access } = useMidi.getState();
  if (access) access.onstatechange = null;
  for (const input of listening.values()) {
    drop(input);
    void input.close();
  }
  missing.clear();
  setLearning(false);
  useMidi.setState({ access: undefined });
  reportState(MIDI, 'off');
}

/** A rig can come from another machine, so its word alone must not raise a prompt. */
async function openIfAllowed(): Promise<void> {
  const permission = await navigator.permissions.query({ name: 'midi' }).catch(() => undefined);
  if (permission?.state === 'granted') await open();
}

/** May raise the browser's prompt. */
export function connectMidi(): Promise<void> {
  editRig((rig) => (rig.midi.enabled = true));
  reportState(MIDI, 'waiting', 'Allow MIDI when the browser asks.');
  return open();
}

export const disconnectMidi = () => editRig((rig) => (rig.midi.enabled = false));

export function startMidi(): void {
  if (!hasMidi()) return reportState(MIDI, 'off', 'This browser has no Web MIDI. Chromium has.');
  watch([useRig], settings, publishLoad);
  watch(
    [useRig],
    () => settings().enabled,
    (enabled) => {
      if (!enabled) return;
      void openIfAllowed();
      return close;
    },
  );
}
