// The sound servers for the browser tests of a real loop and of an exhibit's faults.

import { existsSync } from 'node:fs';
import { findOnPath } from '../src/cli/serve/kiosk/findChromium.js';
import { aptInstall } from './apt.js';

const PULSE_AUDIO = ['pulseaudio', 'pulseaudio-utils'];
const PIPEWIRE = ['pipewire', 'pipewire-pulse', 'wireplumber', 'pulseaudio-utils'];
const JACKD = ['jackd2'];
/** jackd2 brings the tools. */
const PIPEWIRE_JACK = ['pipewire-jack', ...JACKD];

/** @param {string} server @param {string[]} packages */
const missing = (server, packages) =>
  `The tests on ${server} need Linux with the packages ${packages.join(', ')}.`;

export const PULSE_AUDIO_MISSING = missing('PulseAudio', PULSE_AUDIO);
export const PIPEWIRE_MISSING = missing('PipeWire', PIPEWIRE);
export const JACKD_MISSING = missing('jackd', JACKD);
export const PIPEWIRE_JACK_MISSING = missing('PipeWire’s JACK', [...PIPEWIRE, ...PIPEWIRE_JACK]);

/** @param {string[]} programs */
const has = (...programs) =>
  process.platform === 'linux' && programs.every((name) => findOnPath(name));
const PULSE_TOOLS = ['pactl', 'parec', 'pacat'];

export const hasPulseAudio = () => has('pulseaudio', ...PULSE_TOOLS);
export const hasPipeWire = () =>
  has('pipewire', 'pipewire-pulse', 'wireplumber', 'pw-cli', ...PULSE_TOOLS);
export const hasJackd = () => has('jackd', 'jack_lsp', 'jack_connect', 'jack_bufsize');
export const hasPipeWireJack = () => hasPipeWire() && hasJackd() && has('pw-jack');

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
    // jackd starts only when it is told to, and so displaces nothing.
    { present: hasJackd, packages: JACKD, message: JACKD_MISSING },
    {
      present: hasPipeWireJack,
      packages: PIPEWIRE_JACK,
      message: PIPEWIRE_JACK_MISSING,
      rival: 'pulseaudio',
    },
  ].map((server) => ({ ...server, displaces: inUse && server.rival && findOnPath(server.rival) }));
  for (const { present, packages, message, displaces } of servers) {
    if (present() || (!displaces && aptInstall(packages))) continue;
    if (process.env.CI) throw new Error(message);
    console.error(`${message} They will be skipped.`);
  }
}
