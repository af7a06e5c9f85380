// The JACK process, which `altar serve --jack` starts, and starts again whenever it ends. It cures no
// fault itself: it says what is wrong, and quits.

import { isMainThread } from 'node:worker_threads';
import { MAX_CHANNELS } from '../../../../wasm/protocol/engine';
import { errorMessage } from '../../../formats/errors';
import { every, once, watchdog } from '../../../runtime/timers';
import type { HostFormat } from '../../format';
import { HostTrouble } from '../../trouble';
import { JackClient } from '../client/client';
import type { Call, Report } from '../protocol';
import { TROUBLE } from '../trouble';
import { Patchbay, type PatchbayMemory } from './patchbay';
import { runWorker } from './workers';

/** The first message to the process. Each later one is a batch of calls. */
export interface ProcessSetup {
  format: HostFormat;
  patches?: PatchbayMemory;
}

/** It says `ready` when it takes calls. A status comes with what the next process is to keep. */
export type ProcessNews = { kind: 'ready' } | (Report & Pick<ProcessSetup, 'patches'>);

const CLIENT_NAME = 'altar';
const STATUS_MILLISECONDS = 500;
const STALL_SECONDS = 3;

async function runProcess(script: URL, compile: () => Promise<WebAssembly.Module>): Promise<void> {
  let leave = (): void => process.exit();
  const quit = once(() => leave());
  const send = (news: ProcessNews, then?: () => void) =>
    void (process.connected && process.send?.(news, () => then?.()));

  function fail(error: unknown): void {
    const trouble = error instanceof HostTrouble ? error : TROUBLE.crashed(errorMessage(error));
    send({ kind: 'trouble', why: trouble.message, advice: trouble.advice }, quit);
  }

  // Ctrl+C reaches the server too, which then disconnects.
  process.on('SIGINT', () => undefined);
  process.on('disconnect', quit).on('SIGTERM', quit).on('uncaughtException', fail);

  const setup = await new Promise<ProcessSetup>((resolve) => process.once('message', resolve));
  const jack = await JackClient.open(CLIENT_NAME, { inputs: MAX_CHANNELS, outputs: MAX_CHANNELS });
  leave = () => jack.quit();
  const patchbay = new Patchbay(jack, setup.patches);
  // Loaded only now, because without JACK this process is started again and again.
  const { startEngineHost } = await import('./engineHost');
  const host = await startEngineHost({
    client: jack,
    patchbay,
    script,
    send: (report) =>
      send(report.kind === 'status' ? { ...report, patches: patchbay.memory } : report),
    module: await compile(),
    format: setup.format,
    onCrash: (why) => fail(new Error(why)),
  });
  const { sampleRate } = jack;

  function report(): void {
    if (jack.serverHasGone) return fail(TROUBLE.serverGone());
    if (jack.sampleRate !== sampleRate) return fail(new Error('JACK’s sample rate has changed'));
    host.report();
  }

  let periods = 0;
  const isCalled = () => periods !== (periods = jack.periodsSoFar);
  watchdog(isCalled, STALL_SECONDS, () => fail(TROUBLE.stalled()));
  every(STATUS_MILLISECONDS, report);
  process.on('message', (batch: Call[]) => batch.forEach(host.apply));
  send({ kind: 'ready' });
}

/** `script` is the module that calls this. Its workers run it too. */
export const jackMain = (script: URL, compile: () => Promise<WebAssembly.Module>): Promise<void> =>
  isMainThread ? runProcess(script, compile) : runWorker();
