// The real `altar serve --kiosk`, headless. Playwright's calls count as gestures, so it is kept out.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from '../scripts/chromium.js';
import { connectToKiosk } from './exhibit/devTools';
import { waitFor } from './exhibit/processes';
import { expect, NO_SOUND_SERVER } from './fixtures';
import { tapsWav } from './sound';

// No flag here allows sound or the microphone: that is for the command to do.
const WRAPPER = `#!/bin/sh
exec "$BROWSER" --headless ${process.getuid?.() === 0 ? '--no-sandbox' : ''} --mute-audio --disable-3d-apis --remote-debugging-port=0 \\
  --use-fake-device-for-media-stream --use-file-for-fake-audio-capture="$XDG_DATA_HOME/taps.wav" "$@"
`;

/** Hangs an analyser on the engine's node, and gives the page `peak()`. */
const LISTEN = `function () {
  const [node] = this.filter((found) => { try { return found.context; } catch {} });
  const analyser = new AnalyserNode(node.context, { fftSize: 32768 });
  const samples = new Float32Array(analyser.fftSize);
  node.connect(analyser);
  window.peak = () => (analyser.getFloatTimeDomainData(samples), Math.max(...samples));
}`;

/** Runs `use` once the engine is there. `folder` gets the documents and a fresh profile. */
export async function withKiosk(folder: string, scene: object, rig: object, use) {
  mkdirSync(folder, { recursive: true });
  const file = (name: string, content: string | Uint8Array) => {
    writeFileSync(join(folder, name), content, { mode: 0o755 });
    return join(folder, name);
  };
  file('taps.wav', tapsWav());
  const args = [file('scene.json', JSON.stringify(scene))];
  args.push('--rig', file('rig.json', JSON.stringify(rig)), '--port', '0', '--osc-port', '0');
  const env = { ALTAR_CHROMIUM: file('browser', WRAPPER), BROWSER: findChromium() };
  const child = spawn(process.execPath, ['bin/altar.js', 'serve', ...args, '--kiosk'], {
    env: { ...process.env, ...NO_SOUND_SERVER, ...env, XDG_DATA_HOME: folder },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  try {
    const { send } = await waitFor('the kiosk', () => connectToKiosk(join(folder, 'altar-kiosk')));
    const evaluate = async (expression: string) =>
      (await send('Runtime.evaluate', { expression })).result;
    const read = async (expression: string) => (await evaluate(expression)).value;
    await expect(async () => {
      const prototypeObjectId = (await evaluate('AudioWorkletNode.prototype')).objectId;
      const { objectId } = (await send('Runtime.queryObjects', { prototypeObjectId })).objects;
      await send('Runtime.callFunctionOn', { objectId, functionDeclaration: LISTEN });
      expect(await read('typeof peak')).toBe('function');
    }).toPass({ intervals: [400], timeout: 30_000 });
    await use({ read, oscPort: Number(/UDP port (\d+)/.exec(printed)[1]) });
    expect(await read('navigator.userActivation.hasBeenActive')).toBe(false);
  } finally {
    child.kill();
    await exited;
  }
}
