// The far end of the page's `LiveHost`: carries out its calls on the engine in JACK's callback.

import { errorMessage } from '../../../formats/errors';
import { inputChannelCount, outputChannelCount } from '../../../rig/layout';
import type { RigSettings } from '../../../rig/rig';
import type { Exchange } from '../../../rig/station';
import { stopAll, type Stop } from '../../../runtime/timers';
import type { HostFormat } from '../../format';
import { createLinkMemory, Link } from '../../link';
import { linkControls, record } from '../../live/controls';
import { governLoad, watchLoad } from '../../live/load';
import type { PerformerCall } from '../../live/performerCalls';
import type { JackClient } from '../client/client';
import type { Call, HostCalls, Report, Watched } from '../protocol';
import { TROUBLE } from '../trouble';
import { createJackMemory, Feed, Switch } from './memory';
import type { Patchbay } from './patchbay';
import { previewTake } from './preview';
import { reportInput, reportMeters, reportScopes } from './reports';
import { createStage } from './stage';
import { startThread, startWorker } from './workers';

interface Setup {
  client: JackClient;
  patchbay: Patchbay;
  module: WebAssembly.Module;
  /** The process's own script, which its workers run too. */
  script: URL;
  format: HostFormat;
  send(report: Report): void;
  onCrash(why: string): void;
}

function checkRate({ sampleRate }: JackClient, { sampleRate: wanted = sampleRate }: HostFormat) {
  if (sampleRate !== wanted) throw TROUBLE.wrongRate(sampleRate, wanted);
}

export async function startEngineHost(setup: Setup) {
  const { client, patchbay, module, script, send } = setup;
  const { sampleRate } = client;
  let { format } = setup;
  checkRate(client, format);

  const link = new Link(createLinkMemory());
  const jackMemory = createJackMemory();
  const audio = { module, memory: link.memory, jackMemory, sampleRate, virtual: format.virtual };
  await client.start((thread) => startThread(script, 'audio', { ...audio, thread }), setup.onCrash);
  governLoad(() => startWorker(script, 'shedding'), link);

  const controls = linkControls(link, new AbortController().signal);
  const feed = new Feed(jackMemory);
  /** What runs for the page, by name. All of it stops when the page leaves. */
  const jobs = new Map<string, Stop>();
  const hasPage = () => jobs.has('meters');
  const stage = createStage(link, {
    script,
    sampleRate,
    askPage: (problem) => hasPage() && (send({ kind: 'unsolved', problem }), true),
    onAdapted: (adapted) => send({ kind: 'adapted', adapted }),
  });
  let rig: RigSettings | undefined;
  let masterLevel = 0;

  function run(name: string, start?: () => Stop): void {
    jobs.get(name)?.();
    jobs.delete(name);
    if (start) jobs.set(name, start());
  }

  function answer(id: number, work: Promise<Exchange> | Promise<void>): void {
    work.then(
      (exchange) => send({ kind: 'answer', id, exchange: exchange ?? undefined }),
      (error: unknown) => send({ kind: 'answer', id, problem: errorMessage(error) }),
    );
  }

  const scopeChannels = () => ({
    input: rig ? inputChannelCount(rig) : 0,
    output: Math.max(format.outputCount, rig ? outputChannelCount(rig) : 0),
  });

  const watchers: Record<Watched, () => Stop> = {
    load: () =>
      watchLoad(
        () => startWorker(script, 'load'),
        link,
        (load) => send({ kind: 'load', load }),
      ),
    scopes: () => stopAll(controls.watchScopes(), reportScopes(link, scopeChannels, send)),
    outputs: () => record(link, format.outputCount, (part) => send({ kind: 'recorded', ...part })),
  };

  const calls: HostCalls = {
    open(wanted) {
      checkRate(client, wanted);
      format = wanted;
      run('meters', () => reportMeters(link, feed, send));
      report();
    },
    leave() {
      for (const name of [...jobs.keys()]) run(name);
      stage.release();
      feed.stop();
      calls.setListening(true);
    },
    startTake(id, take) {
      const stopping = new AbortController();
      run(`take ${id}`, () => () => stopping.abort());
      answer(
        id,
        controls.exchange(take, stopping.signal).finally(() => jobs.delete(`take ${id}`)),
      );
    },
    preview: (id, samples) =>
      rig
        ? calls.startTake(id, previewTake(samples, rig, masterLevel))
        : send({ kind: 'answer', id }),
    stopTake: (id) => run(`take ${id}`),
    settle: (id) => answer(id, stage.settled()),
    sendToTable: (batch) => void (format.virtual && controls.sendToTable(batch)),
    setMonitor: controls.setMonitor,
    setLoadCeiling: controls.setLoadCeiling,
    setListening: (on) => void Atomics.store(jackMemory.switches, Switch.Listening, Number(on)),
    watch: (what, on) => run(what, on ? watchers[what] : undefined),
    tap: (channel) =>
      run('tap', channel === undefined ? undefined : () => reportInput(jackMemory, channel, send)),
    feed: (...sides) => feed.write(sides),
    stopFeed: () => feed.stop(),
    // These two are for the server.
    alive: () => undefined,
    setTemporary: () => undefined,
  };
  calls.setListening(true);

  function report(): void {
    const { period, lostPeriods, isRealTime: realTime } = client;
    const status = { sampleRate, period, lostPeriods, realTime, ...patchbay.update() };
    send({ kind: 'status', status });
  }

  /** The engine first gets the levels that suit the new connections. */
  async function rewire(next: RigSettings): Promise<void> {
    rig = next;
    await stage.settled();
    patchbay.rig = rig;
    report();
  }

  function apply(call: Call): void {
    if ('args' in call && Object.hasOwn(calls, call.method))
      return Reflect.apply(calls[call.method as keyof HostCalls], calls, call.args);
    stage.tell(call as PerformerCall);
    if (!('args' in call)) return;
    if (call.method === 'setRig') void rewire(call.args[0] as RigSettings);
    if (call.method === 'setLevels') ({ masterLevel } = call.args[0] as RigSettings);
  }

  return { apply, report };
}
