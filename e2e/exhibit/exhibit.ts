// The real `altar serve` on a virtual computer, with a table's rig. Its kiosk is headless.

import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findChromium } from '../../scripts/chromium.js';
import { ROOT } from '../../scripts/run.js';
import { presetRig, type InputDevice, type Rig } from '../../src/rig/rig';
import { GUARD_ONLY } from '../../src/rig/stages';
import { DEFAULT_PLATE } from '../../src/scene/scene';
import type { Computer } from './computer';
import { connectToKiosk } from './devTools';
import { descendants, startProgram, waitFor } from './processes';

const ALTAR = join(ROOT, 'bin/altar.js');

/** It rings only briefly, so that what an output plays has just come in. */
const PLATE = { ...DEFAULT_PLATE, viscousDamping: 20 };

// No flag here allows sound or the microphone: that is for the command to do.
const WRAPPER = `#!/bin/sh
exec "$BROWSER" --headless --disable-3d-apis --remote-debugging-port=0 --screen-info={1280x720} \\
  ${process.getuid?.() === 0 ? '--no-sandbox' : ''} "$@"
`;

export const named = (label: string): InputDevice => ({ id: label, label });
export const PAIRS = ['AltAR inputs 1-2', 'AltAR inputs 3-4'].map(named);

/** One exciter, and one pickup on the last device. */
export function tableRig(inputDevices: InputDevice[]): Rig {
  const rig = presetRig('single', { inputDevices, stages: GUARD_ONLY });
  const channel = 2 * Math.max(0, inputDevices.length - 1);
  const transducers = rig.transducers.map((t) => (t.kind === 'pickup' ? { ...t, channel } : t));
  return { ...rig, transducers };
}

/** As its owner would: a larger card is split into pairs, and a stereo card is made the default. */
export async function setUpCard(computer: Computer): Promise<void> {
  await computer.setDefault('source', 'card_in');
  await computer.setDefault('sink', 'card_out');
  if (computer.channels === 2) return;
  const args = [ALTAR, 'setup-audio', '--input', 'card_in', '--output', 'card_out'];
  await promisify(execFile)(process.execPath, args, { env: computer.env });
}

const profileOf = ({ folder }: Computer) => join(folder, '.local/share/altar-kiosk');

/** Leaves the kiosk's profile as Chromium does when this microphone is picked in its settings. */
export function preferInBrowser(computer: Computer, label: string): void {
  const folder = join(profileOf(computer), 'Default');
  mkdirSync(folder, { recursive: true });
  const media = { audio_input: { user_preference_ranking: [label] } };
  writeFileSync(join(folder, 'Preferences'), JSON.stringify({ media }));
}

export type Exhibit = Awaited<ReturnType<typeof startExhibit>>;

export async function startExhibit(computer: Computer, rig: Rig, mode: '--kiosk' | '--no-open') {
  const file = (name: string, text: string) => {
    writeFileSync(join(computer.folder, name), text, { mode: 0o755 });
    return join(computer.folder, name);
  };
  const env = {
    ...computer.env,
    ALTAR_CHROMIUM: file('browser', WRAPPER),
    BROWSER: findChromium(),
  };
  const documents = [
    file('plate.json', JSON.stringify(PLATE)),
    '--rig',
    file('rig.json', JSON.stringify(rig)),
  ];
  const altar = startProgram(
    env,
    process.execPath,
    ALTAR,
    'serve',
    ...documents,
    mode,
    '--port',
    '0',
    '--osc-port',
    '0',
  );
  let printed = '';
  altar.child.stdout?.on('data', (text) => (printed += text));
  const started = () => /(http:\S+)[^]*UDP port (\d+)/.exec(printed);
  const [, url, oscPort] = await waitFor('altar', started).catch(async (cause: unknown) => {
    await altar.stop();
    throw new Error(`altar did not start: ${altar.log()}`, { cause });
  });

  /** One command of the debugging protocol, to the kiosk's present page. */
  async function send<Result>(method: string, params?: object) {
    const page = await connectToKiosk(profileOf(computer));
    return page.send<Result>(method, params).finally(page.close);
  }
  const evaluate = async (expression: string) =>
    (await send<{ result: { value: unknown } }>('Runtime.evaluate', { expression }))?.result.value;
  const browserProcesses = () =>
    descendants(Number(altar.child.pid)).filter(({ command }) => command.includes('altar-kiosk'));

  return {
    url,
    oscPort: Number(oscPort),
    computer,
    send,
    evaluate,
    printed: () => printed,
    log: altar.log,
    stop: altar.stop,
    signalAltar: (signal: NodeJS.Signals) => altar.child.kill(signal),
    restarts: () => altar.log().split('Starting the browser again').length - 1,
    /** The line that the visitors' view shows for a fault. */
    trouble: () => evaluate('document.querySelector(".trouble")?.innerText'),
    browserProcesses,
    /** Signals the kiosk's tabs, or the browser's own process. */
    signal(part: 'tabs' | 'browser', signal: NodeJS.Signals): void {
      const all = browserProcesses();
      const tabs = all.filter(({ command }) => command.includes('--type=renderer'));
      for (const { pid } of part === 'tabs' ? tabs : all.slice(0, 1)) process.kill(pid, signal);
    },
  };
}
