// Tests on JACK get a `studio`, which starts servers and programs, and ends them all afterwards.

import { test as base } from '../fixtures';
import { startAltar, startPeer } from './programs';
import { JACK_SERVERS, privateJack, type JackKind, type JackOptions } from './servers';

export { expect } from '../fixtures';

export const JACK_KINDS = Object.keys(JACK_SERVERS) as JackKind[];

export const test = base.extend({
  // These tests start their own `altar`.
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
  baseURL: ({}, use) => use(undefined),
  // eslint-disable-next-line no-empty-pattern -- As above.
  studio: async ({}, use) => {
    const ends = [];
    const kept = (program, end = program.stop) => (ends.push(() => end()), program);
    await use(async (kind: JackKind, options: JackOptions & { stopped?: boolean } = {}) => {
      const { isInstalled, missing } = JACK_SERVERS[kind];
      test.skip(!isInstalled() && !process.env.CI, missing);
      const server = await privateJack(kind, options);
      kept(server, server.remove);
      if (!options.stopped) await server.start();
      return {
        server,
        altar: async (setup?) => kept(await startAltar({ ...server.env, ...setup?.env }, setup)),
        peer: async (name, table?) => kept(await startPeer(server.env, name, table)),
      };
    });
    for (const end of ends.reverse()) await end();
  },
});
