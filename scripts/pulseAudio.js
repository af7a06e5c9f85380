// The sound server for the browser test of a real loop.

import { findOnPath } from '../src/cli/serve/kiosk/findChromium.js';
import { aptInstall } from './apt.js';

const PACKAGES = ['pulseaudio', 'pulseaudio-utils'];

export const PULSE_AUDIO_MISSING = `The loop test needs Linux with the packages ${PACKAGES.join(' and ')}.`;

export const hasPulseAudio = () =>
  process.platform === 'linux' &&
  ['pulseaudio', 'pactl', 'parec'].every((name) => findOnPath(name));

/** Installs it where that takes no questions. Without it the test skips, unless `CI` is set. */
export function ensurePulseAudio() {
  if (hasPulseAudio()) return;
  // On a PipeWire desktop, the package would displace the user's own sound server.
  const harmless = process.env.CI || !findOnPath('pipewire-pulse');
  if (harmless && aptInstall(PACKAGES)) return;
  if (process.env.CI) throw new Error(PULSE_AUDIO_MISSING);
  console.error(`${PULSE_AUDIO_MISSING} It will be skipped.`);
}
