// The page's socket to `altar serve --jack`.

import { readLocal, tryWriteLocal } from '../../../runtime/localStore';
import { onEvent, stopAll, type Stop } from '../../../runtime/timers';
import { HostTrouble } from '../../trouble';
import { JACK_PATH, MAX_CALLS, pack, unpack } from '../protocol';
import type { Call, HostCalls, Report } from '../protocol';
import { TROUBLE } from '../trouble';

const BROWSER_KEY = 'altar-browser-id';

type Kind = Report['kind'];
type ReportOf<K extends Kind> = Extract<Report, { kind: K }>;

export type Line = ReturnType<typeof openLine>;

/** Outlasts a reload. Tabs of one browser share it, and settle among themselves which one plays. */
function browserId(): string {
  const id = readLocal(BROWSER_KEY) ?? crypto.randomUUID();
  tryWriteLocal(BROWSER_KEY, id);
  return id;
}

/** `ended` aborts when the line is over, for whatever reason. */
export function openLine() {
  const socket = new WebSocket(
    `${location.origin.replace('http', 'ws')}${JACK_PATH}?browser=${browserId()}`,
  );
  const ending = new AbortController();
  const ended = ending.signal;
  const listeners = new Set<(report: Report) => void>();
  const waiting: Call[] = [];

  function flush(): void {
    while (socket.readyState === WebSocket.OPEN && waiting.length > 0)
      socket.send(pack(waiting.splice(0, MAX_CALLS)));
  }

  function end(reason: Error): void {
    socket.close();
    ending.abort(reason);
  }

  /** The calls of one task go as one batch, so that a new rig never sounds with the old one's gain. */
  function send(call: Call): void {
    if (!ended.aborted && waiting.push(call) === 1) queueMicrotask(flush);
  }

  const call = <M extends keyof HostCalls>(method: M, ...args: Parameters<HostCalls[M]>) =>
    send({ method, args } as Call);

  function on<K extends Kind>(kind: K, listener: (report: ReportOf<K>) => void): Stop {
    const filter = (report: Report) => report.kind === kind && listener(report as ReportOf<K>);
    listeners.add(filter);
    return () => void listeners.delete(filter);
  }

  /** The next report of a kind that `matches`. Rejects when the line ends first. */
  const next = <K extends Kind>(kind: K, matches: (report: ReportOf<K>) => boolean = () => true) =>
    new Promise<ReportOf<K>>((resolve, reject) => {
      ended.throwIfAborted();
      const stop = stopAll(
        on(kind, (report) => matches(report) && (stop(), resolve(report))),
        onEvent(ended, 'abort', () => reject(ended.reason)),
      );
    });

  socket.binaryType = 'arraybuffer';
  socket.onopen = flush;
  socket.onclose = () => end(TROUBLE.noAltar());
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
    const report = unpack(new Uint8Array(data)) as Report;
    if (report.kind === 'trouble') end(new HostTrouble(report.why, report.advice));
    else if (!ended.aborted) listeners.forEach((listener) => listener(report));
  };

  return { send, call, on, next, end, ended };
}
