// The sound servers for the browser tests of a real loop and of an exhibit's faults.

import { existsSync } from 'node:fs';
import { findOnPath } from '../src/cli/serve/kiosk/findChromium.js';
import { aptInstall } from './apt.js';

const PULSE_AUDIO = ['pulseaudio', 'pulseaudio-utils'];
const PIPEWIRE = ['pipewire', 'pipewire-pulse', 'wireplumber', 'pulseaudio-utils'];

/** @param {string} server @param {string[]} packages */
const missing = (server, packages) =>
  `The tests on ${server} need Linux with the packages ${packages.join(', ')}.`;

export const PULSE_AUDIO_MISSING = missing('PulseAudio', PULSE_AUDIO);
export const PIPEWIRE_MISSING = missing('PipeWire', PIPEWIRE);

/** @param {string[]} programs */
const has = (...programs) =>
  process.platform === 'linux' &&
  [...programs, 'pactl', 'parec', 'pacat'].every((name) => findOnPath(name));

export const hasPulseAudio = () => has('pulseaudio');
export const hasPipeWire = () => has('pipewire', 'pipewire-pulse', 'wireplumber', 'pw-cli');

/** A sound server starts with a user's session or a desktop. A bare container has neither. */
const isInUse = () =>
  ['XDG_RUNTIME_DIR', 'DISPLAY', 'WAYLAND_DISPLAY'].some((name) => process.env[name]) ||
  ['/usr/share/xsessions', '/usr/share/wayland-sessions', '/run/systemd/system'].some(existsSync);

/** Installs them where that takes no questions. Without one, its tests skip, unless `CI` is set. */
export function ensureSoundServers() {
  // Either server's packages would displace the other at the user's next login. This is settled before
  // anything is installed, so that a computer with neither gets both.
  const inUse = !process.env.CI && isInUse();
  const servers = [
    {
      present: hasPulseAudio,
      packages: PULSE_AUDIO,
      message: PULSE_AUDIO_MISSING,
      rival: 'pipewire-pulse',
    },
    { present: hasPipeWire, packages: PIPEWIRE, message: PIPEWIRE_MISSING, rival: 'pulseaudio' },
  ].map((server) => ({ ...server, displaces: inUse && findOnPath(server.rival) }));
  for (const { present, packages, message, displaces } of servers) {
    if (present() || (!displaces && aptInstall(packages))) continue;
    if (process.env.CI) throw new Error(message);
    console.error(`${message} They will be skipped.`);
  }
}
