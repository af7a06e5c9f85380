// Listens to every MIDI input, once the user has asked for it.

import { stateOf, stopAll, storeOf, watch, type Core, type Stop } from '../../../core';
import { errorMessage } from '../../../formats/errors';
import { noteForce, notePosition, parseMidi } from '../../../inputs/midi';
import { controlName } from '../../../rig/midi';
import { createMidiLearn } from './learn';
import { createWeighing, MIDI } from './weighing';

export const hasMidi = () => typeof navigator.requestMIDIAccess === 'function';
const nameOf = (input: MIDIInput) => input.name || 'A MIDI device';

export function createMidi(core: Core) {
  const { rig, scene, play, mappings } = core;
  const { reportState, reportMessage, reportFault } = core.devices;
  const weighing = stateOf(core, createWeighing);
  const midiLearn = stateOf(core, createMidiLearn);
  const store = storeOf<{ access?: MIDIAccess }>({});
  const settings = () => rig.current().midi;

  const listening = new Map<string, MIDIInput>();
  /** The names of the inputs that were unplugged and have not come back. */
  const missing = new Set<string>();
  /** The browser may grant access after the device has been stopped. */
  let stopped = false;

  function receive(port: string, bytes: Uint8Array): void {
    const message = parseMidi(bytes);
    if (message.kind === 'control') {
      const { channel, controller, value } = message;
      reportMessage(MIDI, `${controlName(message)}: ${value}`);
      // Load cells never stop sending, so they would be learned before any knob.
      if (!weighing.weigh(port, message, value)) midiLearn.learn(message);
      midiLearn.moveBound(message, value);
      mappings.receive({ kind: 'midi', channel, controller }, value);
    } else if (message.kind === 'note') {
      const { channel, note, velocity } = message;
      reportMessage(MIDI, `Note ${note}, channel ${channel}: ${velocity}`);
      const position = notePosition(scene.current().zones, note);
      if (position && settings().notesStrike) play.strike(position, noteForce(velocity));
    } else if (message.kind === 'malformed') {
      reportFault(MIDI, `Not a MIDI message: ${bytes.slice(0, 8).join(' ')}`);
    }
  }

  function drop(input: MIDIInput): void {
    input.onmidimessage = null;
    listening.delete(input.id);
    weighing.releasePort(input.id);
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
      if (stopped || store.getState().access || !settings().enabled) return;
      store.setState({ access });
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
    const { access } = store.getState();
    if (access) access.onstatechange = null;
    for (const input of listening.values()) {
      drop(input);
      void input.close();
    }
    missing.clear();
    midiLearn.setLearning(false);
    store.setState({ access: undefined });
    reportState(MIDI, 'off');
  }

  /** A rig can come from another machine, so its `enabled` alone must not raise a prompt. */
  async function openIfAllowed(): Promise<void> {
    const permission = await navigator.permissions.query({ name: 'midi' }).catch(() => undefined);
    if (permission?.state === 'granted') await open();
  }

  return {
    ...store,
    /** May raise the browser's prompt. */
    connect(): Promise<void> {
      rig.edit(({ midi }) => (midi.enabled = true));
      reportState(MIDI, 'waiting', 'Allow MIDI when the browser asks.');
      return open();
    },
    disconnect: () => rig.edit(({ midi }) => (midi.enabled = false)),
    start(): Stop {
      const enabled = () => hasMidi() && settings().enabled;
      stopped = false;
      if (!hasMidi()) reportState(MIDI, 'off', 'This browser has no Web MIDI. Chromium has.');
      return stopAll(
        watch([rig], settings, weighing.publishLoad),
        watch([rig], enabled, (on) => on && (void openIfAllowed(), close)),
        () => (stopped = true),
      );
    },
  };
}
