// The real `altar serve --kiosk`, headless. Playwright's calls count as gestures, so it is kept out.

import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { findChromium } from '../scripts/chromium.js';
import { expect } from './fixtures';
import { tapsWav } from './sound';

// No flag here allows sound or the microphone: that is for the command to do.
const WRAPPER = `#!/bin/sh
exec "$BROWSER" --headless --no-sandbox --mute-audio --disable-3d-apis --remote-debugging-port=0 \\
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

async function connect(folder: string) {
  let socket: WebSocket;
  await expect(async () => {
    const [port] = readFileSync(join(folder, 'altar-kiosk/DevToolsActivePort'), 'utf8').split('\n');
    const targets = await (await fetch(`http://127.0.0.1:${port}/json`)).json();
    socket = new WebSocket(
      targets.find(({ url }) => url.endsWith('#perform')).webSocketDebuggerUrl,
    );
    await once(socket, 'open');
  }).toPass({ intervals: [200], timeout: 30_000 });
  let count = 0;
  return async (method: string, params: object) => {
    const id = ++count;
    socket.send(JSON.stringify({ id, method, params }));
    for await (const [text] of on(socket, 'message')) {
      const answer = JSON.parse(text);
      if (answer.id === id) return answer.result;
    }
  };
}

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
    env: { ...process.env, ...env, XDG_DATA_HOME: folder },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  try {
    const send = await connect(folder);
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
