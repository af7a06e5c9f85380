// The engine in JACK's callback, as the page sees it: calls go down a socket, and reports come back.

import { METER_COUNT } from '../../../../wasm/protocol/engine';
import { InputError } from '../../../formats/errors';
import { onEvent, once, stopAll, unlessAborted, type Stop } from '../../../runtime/timers';
import type { Scene } from '../../../scene/scene';
import type { HostFormat } from '../../format';
import { emptyExchange } from '../../host';
import type { HostEvents, JackStatus, LiveHost } from '../../host';
import { remotePerformer, wholeScene } from '../../live/performerCalls';
import { createScopeMemory, Scope } from '../../scope';
import type { Watched } from '../protocol';
import { feedFile } from './feedFile';
import { openLine, type Line } from './line';

export interface JackHost extends LiveHost {
  readonly line: Line;
  /** Plays a mono sound at the host's rate, as it is. It ends early as a take does. */
  preview(samples: Float32Array, signal: AbortSignal): Promise<unknown>;
}

/** Counts those who watch, and keeps the process reporting while there is one. */
function watchers(line: Line, what: Watched): () => Stop {
  let count = 0;
  return () => {
    if (count++ === 0) line.call('watch', what, true);
    return once(() => void (--count === 0 && line.call('watch', what, false)));
  };
}

/** The last part comes from the process. If the line ends first, what has come so far is the whole. */
function record(line: Line, report: Parameters<LiveHost['record']>[0]): Stop {
  const finish = stopAll(
    line.on('recorded', (part) => (part.last && finish(), report(part))),
    onEvent(line.ended, 'abort', () => {
      finish();
      report({ samples: new Float32Array(), complete: true, last: true });
    }),
  );
  line.call('watch', 'outputs', true);
  return () => line.call('watch', 'outputs', false);
}

export async function openJackHost(
  scene: Scene,
  wanted: HostFormat,
  events: HostEvents,
): Promise<JackHost> {
  const line = openLine();
  const { call } = line;
  const scopes = { input: new Scope(createScopeMemory()), output: new Scope(createScopeMemory()) };
  const [watchLoad, watchScopes] = [watchers(line, 'load'), watchers(line, 'scopes')];
  let meters: Float32Array = new Float32Array(METER_COUNT);
  let lastId = 0;
  let loops = false;

  call('open', wanted);
  line.send(wholeScene(scene));
  let { status } = await line.next('status');
  const { sampleRate } = status;

  const { performer, sendScene } = remotePerformer(scene, line.send);

  const answerTo = (id: number) => line.next('answer', (answer) => answer.id === id);

  /** `start` makes the call that begins a take. Gives what was recorded. */
  async function runTake(start: (id: number) => void, signal?: AbortSignal) {
    signal?.throwIfAborted();
    const id = ++lastId;
    start(id);
    const unwatch = onEvent(signal, 'abort', () => call('stopTake', id));
    const answer = await unlessAborted(answerTo(id), signal).finally(unwatch);
    if (answer.problem) throw new InputError(answer.problem);
    return answer.exchange;
  }

  function showStatus(next: JackStatus): void {
    call('alive');
    if (JSON.stringify(next) === JSON.stringify(status)) return;
    status = next;
    events.onChange();
  }

  line.on('status', (report) => showStatus(report.status));
  line.on('meters', (report) => (meters = report.meters));
  line.on('unsolved', ({ problem }) => events.onUnsolved(problem));
  line.on('adapted', ({ adapted }) => events.onAdapted(adapted));
  line.on('scopes', (report) => {
    for (const side of ['input', 'output'] as const)
      scopes[side].write(report[side], report[side].at(0)?.length ?? 0);
  });
  const unwatchEnd = onEvent(line.ended, 'abort', () => events.onFault(line.ended.reason));

  return {
    line,
    sampleRate,
    format: { ...wanted, sampleRate },
    outputsOffered: Infinity,
    performer,
    exchange: async (take, signal) =>
      (await runTake((id) => call('startTake', id, take), signal)) ?? emptyExchange(take),
    preview: (samples, signal) => runTake((id) => call('preview', id, samples), signal),
    jack: () => status,
    meters: () => meters.slice(),
    underruns: () => status.lostPeriods,
    isRunning: () => !line.ended.aborted,
    resume: () => undefined,
    close: () => (unwatchEnd(), line.end(new Error('The sound has stopped.'))),
    async settled() {
      sendScene();
      call('settle', ++lastId);
      await answerTo(lastId);
    },
    listen(devices, report) {
      call('setListening', devices.length > 0);
      let heard: boolean | undefined;
      function show({ inputs }: JackStatus): void {
        const hears = inputs.connected.some((ports) => ports.length > 0);
        if (hears !== heard) report({ channels: devices.map(() => (hears ? 2 : 0)) });
        heard = hears;
      }
      show(status);
      return line.on('status', (news) => show(news.status));
    },
    // Our connections never move to another card by themselves.
    withholdInputs: () => undefined,
    playFile: (sound, onEnd) => feedFile(line, sound, { sampleRate, onEnd, loops: () => loops }),
    setFileLoop: (loop) => void (loops = loop),
    sendToTable: (batch) => call('sendToTable', batch),
    setMonitor: (gains) => call('setMonitor', gains),
    setLoadCeiling: (share) => call('setLoadCeiling', share),
    setTemporary: (temporary) => call('setTemporary', temporary),
    watchLoad: (report) =>
      stopAll(
        line.on('load', ({ load }) => report(load)),
        watchLoad(),
      ),
    watchScopes,
    scope: (side, channel, frames) => scopes[side].read(channel, frames),
    record: (report) => record(line, report),
  };
}
