// PulseAudio or PipeWire, with a home, a socket and a runtime folder of its own. It opens no hardware,
// and asks for no real-time priority.

import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { hasPipeWire, hasPulseAudio } from '../../scripts/soundServers.js';
import { PIPEWIRE_MISSING, PULSE_AUDIO_MISSING } from '../../scripts/soundServers.js';
import { startProgram, waitFor, type Program } from './processes';

export const SERVERS = {
  PulseAudio: { isInstalled: hasPulseAudio, missing: PULSE_AUDIO_MISSING },
  PipeWire: { isInstalled: hasPipeWire, missing: PIPEWIRE_MISSING },
};
export type ServerKind = keyof typeof SERVERS;
export const SERVER_KINDS = Object.keys(SERVERS) as ServerKind[];

/** The system's settings, less the module that raises the priority. It is marked as optional there. */
const withoutRealTime = (path: string) =>
  readFileSync(`/usr/share/${path}`, 'utf8').replaceAll('libpipewire-module-rt', 'no-real-time');

const initials = (position: string) =>
  position === 'lfe' ? 'LFE' : position.replace(/(\w)\w*-?/g, '$1').toUpperCase();

/** By path in `~/.config`. Chromium takes its channel count and rate from these, not from the device. */
function settings(kind: ServerKind, positions: string[]): Record<string, string> {
  if (kind === 'PulseAudio') {
    return {
      'pulse/daemon.conf': `
        default-sample-format = float32le
        default-sample-rate = 48000
        default-sample-channels = ${positions.length}
        default-channel-map = ${positions}
        exit-idle-time = 60
        high-priority = no
        realtime-scheduling = no`,
    };
  }
  const copied = [
    'pipewire/pipewire.conf',
    'pipewire/pipewire-pulse.conf',
    'wireplumber/wireplumber.conf',
  ];
  const noHardware: Record<string, string> = existsSync('/usr/share/wireplumber/main.lua.d')
    ? {
        'wireplumber/main.lua.d/89-private.lua': `
          alsa_monitor.enable = function() end
          v4l2_monitor.enable = function() end
          libcamera_monitor.enable = function() end
          default_access.properties["enable-flatpak-portal"] = false -- It would need D-Bus.`,
        'wireplumber/bluetooth.lua.d/90-enable-all.lua': '',
      }
    : {
        // From version 0.5 on, WirePlumber's settings are not in Lua.
        'wireplumber/wireplumber.conf.d/private.conf': `wireplumber.profiles = { main = {
          hardware.audio = disabled, hardware.bluetooth = disabled, hardware.video-capture = disabled } }`,
      };
  return {
    ...Object.fromEntries(copied.map((path) => [path, withoutRealTime(path)])),
    ...noHardware,
    'pipewire/pipewire-pulse.conf.d/private.conf': `pulse.properties = { pulse.default.position = [ ${positions.map(initials).join(' ')} ] }`,
  };
}

/** Whatever is started with the returned `env` uses this server, and no other. */
export function privateServer(kind: ServerKind, positions: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'altar-sound-'));
  const socket = join(folder, 'pulse/native');
  mkdirSync(dirname(socket), { mode: 0o700 });
  for (const [name, text] of Object.entries(settings(kind, positions))) {
    const path = join(folder, '.config', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${text}\n`);
  }
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(XDG|PULSE|PIPEWIRE|WIREPLUMBER)_/.test(name),
  );
  const env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(inherited),
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    PULSE_SERVER: `unix:${socket}`,
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    LC_ALL: 'C',
  };
  const programs: Program[] = [];
  const run = (command: string, ...args: string[]) =>
    programs.push(startProgram(env, command, ...args));
  const ask = async (command: string, ...args: string[]) =>
    (await promisify(execFile)(command, args, { env, timeout: 20_000 })).stdout.trim();
  const pactl = (...args: string[]) => ask('pactl', ...args);

  async function launch(): Promise<void> {
    if (kind === 'PulseAudio') {
      const protocol = `module-native-protocol-unix socket=${socket} auth-anonymous=1`;
      run('pulseaudio', '-n', '--daemonize=no', '--use-pid-file=no', '--load', protocol);
    } else {
      run('pipewire');
      await waitFor(kind, () => ask('pw-cli', 'info', '0'));
      run('wireplumber');
      const defaults = 'metadata.name = "default"';
      await waitFor('WirePlumber', async () => (await ask('pw-cli', 'ls')).includes(defaults));
      run('pipewire-pulse');
    }
    await waitFor(kind, () => pactl('info'));
  }

  const stop = (signal?: NodeJS.Signals) =>
    Promise.all(programs.splice(0).map((program) => program.stop(signal)));

  return {
    kind,
    env,
    folder,
    ask,
    pactl,
    stop,
    start: () =>
      launch().catch(async (cause: unknown) => {
        const log = programs.map((program) => program.log()).join('');
        await stop();
        throw new Error(`${kind} did not start: ${log}`, { cause });
      }),
    async remove(): Promise<void> {
      await stop();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
