import { test as base, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';

export { expect };

const CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  // The browser's own toolbar pages would cost each test over a second.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI,SpareRendererForSitePerProcess',
];

/** Keeps `altar` away from the sound server of whoever runs the tests. */
export const NO_SOUND_SERVER = { PULSE_SERVER: 'unix:/dev/null' };

/** Starts the real `altar serve`, on free ports unless the arguments name them. */
export async function serve(...args) {
  const ports = ['--port', '0', ...(args.includes('--osc-port') ? [] : ['--osc-port', '0'])];
  const child = spawn(process.execPath, ['bin/altar.js', '--no-open', ...ports, ...args], {
    env: { ...process.env, ...NO_SOUND_SERVER },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  let printed = '';
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      printed += text;
      const match = /http:\/\/[\w.]+:\d+/.exec(printed);
      if (match && printed.includes('Ctrl+C')) resolve(match[0]);
    });
    exited.then(() => reject(new Error(`altar stopped: ${printed}`)));
  });
  const oscPort = Number(/UDP port (\d+)/.exec(printed)[1]);
  return { url, oscPort, stop: () => (child.kill(), exited) };
}

export const test = base.extend({
  /** Further Chromium flags, set with `test.use`. */
  flags: [[], { scope: 'worker', option: true }],
  /** Off unless asked for, because WebGL in software starves the audio. The plate is then flat. */
  webgl: [false, { scope: 'worker', option: true }],
  launchOptions: [
    ({ launchOptions, flags, webgl }, use) => {
      const graphics = webgl ? '--enable-unsafe-swiftshader' : '--disable-3d-apis';
      const args = [...CHROMIUM_FLAGS, graphics, ...(launchOptions.args ?? []), ...flags];
      return use({ ...launchOptions, args });
    },
    { scope: 'worker' },
  ],
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
    async ({}, use) => {
      const server = await serve();
      await use(server);
      await server.stop();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ server }, use) => use(server.url),
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(page);
    expect(errors).toEqual([]);
  },
});
