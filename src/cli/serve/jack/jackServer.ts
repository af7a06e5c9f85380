// The socket through which one page at a time controls the JACK process.

import { WebSocketServer, type WebSocket } from 'ws';
import { errorMessage } from '../../../formats/errors';
import type { JackStatus } from '../../../host/host';
import { batchChecker } from '../../../host/jack/checkBatch';
import { JACK_PATH, MAX_BATCH_BYTES, pack, unpack } from '../../../host/jack/protocol';
import type { Call, Report } from '../../../host/jack/protocol';
import { Standing } from '../../../host/jack/standing';
import { TROUBLE } from '../../../host/jack/trouble';
import type { HostTrouble } from '../../../host/trouble';
import { warn, type Context } from '../../context';
import type { Launch } from '../server';
import { isFromApp, type Sockets } from '../sockets';
import { Supervisor } from './supervisor';

/** A page that has said nothing for this long must give way to another. */
const FROZEN_MILLISECONDS = 4000;
/** With this many bytes unread, a page misses meters and scopes; with that many, it is dropped. */
const UNREAD = { behind: 2 ** 22, gone: 2 ** 28 };

const NO_REAL_TIME =
  'The sound has no real-time priority, so other programs can cause gaps. docs/building.md says how to allow it.';

interface Page {
  socket: WebSocket;
  lastHeard: number;
  /** Whether it has been told that the engine runs. Before that, it sends nothing but its first batch. */
  opened: boolean;
}

function dismiss(socket: WebSocket, { message: why, advice }: HostTrouble): void {
  socket.send(pack({ kind: 'trouble', why, advice }));
  socket.close();
}

export class JackServer {
  private readonly web = new WebSocketServer({ noServer: true, maxPayload: MAX_BATCH_BYTES });
  private readonly standing: Standing;
  private readonly supervisor: Supervisor;
  private page?: Page;
  /** The last thing that the terminal was told. */
  private said?: string;

  constructor(
    sockets: Sockets,
    launch: Launch,
    private readonly context: Context,
  ) {
    this.standing = new Standing(launch);
    this.supervisor = new Supervisor(
      {
        setup: () => ({ format: this.standing.format }),
        onReady: () => this.supervisor.send([...this.standing.calls, ...this.withoutPage()]),
        onReport: (report) => this.report(report),
        onTrouble: (trouble) => this.fail(trouble),
      },
      context,
    );
    sockets.route([JACK_PATH], isFromApp, this.web, (socket) => this.add(socket));
    this.supervisor.restart();
  }

  async close(): Promise<void> {
    this.page = undefined;
    this.web.clients.forEach((socket) => socket.terminate());
    await this.supervisor.close();
  }

  private withoutPage(): Call[] {
    return this.page ? [] : [{ method: 'leave', args: [] }];
  }

  private add(socket: WebSocket): void {
    const check = batchChecker();
    let page: Page | undefined;
    socket.on('close', () => this.drop(page));
    socket.on('error', (error) => this.refuse(socket, page, error));
    socket.on('message', (bytes: Buffer) => {
      if (socket.readyState !== socket.OPEN) return;
      let batch: Call[];
      try {
        batch = check(unpack(bytes));
      } catch (error) {
        return this.refuse(socket, page, error);
      }
      if (!page && !(page = this.admit(socket))) return dismiss(socket, TROUBLE.taken());
      page.lastHeard = performance.now();
      this.forward(batch);
    });
  }

  private admit(socket: WebSocket): Page | undefined {
    const { page } = this;
    const now = performance.now();
    if (page && (!page.opened || now - page.lastHeard < FROZEN_MILLISECONDS)) return undefined;
    this.drop(page, TROUBLE.taken());
    return (this.page = { socket, lastHeard: now, opened: false });
  }

  private forward(batch: Call[]): void {
    const { virtual } = this.standing.format;
    this.standing.note(batch);
    // The audio thread builds the virtual table when it starts, or never.
    if (this.standing.format.virtual === virtual) this.supervisor.send(batch);
    else this.supervisor.restart();
  }

  private refuse(socket: WebSocket, page: Page | undefined, error: unknown): void {
    const trouble = TROUBLE.refused(errorMessage(error).replace(/\.$/, ''));
    warn(this.context, `A message from the page was refused: ${errorMessage(error)}`);
    if (page && page === this.page) this.drop(page, trouble);
    else dismiss(socket, trouble);
  }

  /** The table plays on without the page. */
  private drop(page?: Page, trouble?: HostTrouble): void {
    if (!page || page !== this.page) return;
    this.page = undefined;
    if (trouble) dismiss(page.socket, trouble);
    this.supervisor.send(this.standing.leave());
  }

  private fail(trouble: HostTrouble): void {
    if (trouble.text !== this.said) warn(this.context, trouble.text);
    this.said = trouble.text;
    this.drop(this.page, trouble);
  }

  private report(report: Report): void {
    const { page } = this;
    if (report.kind === 'status') this.announce(report.status);
    if (report.kind === 'adapted') this.standing.noteAdapted(report.adapted);
    if (!page) return;
    if (!page.opened) {
      // Whatever comes before the first status was meant for the last page.
      if (report.kind !== 'status') return;
      Object.assign(page, { opened: true, lastHeard: performance.now() });
    }
    const unread = page.socket.bufferedAmount;
    if (unread > UNREAD.gone) return page.socket.terminate();
    if (unread > UNREAD.behind && (report.kind === 'meters' || report.kind === 'scopes')) return;
    page.socket.send(pack(report));
  }

  private announce({ sampleRate, period, realTime }: JackStatus): void {
    const text = `The engine runs on JACK, at ${sampleRate} Hz in periods of ${period} frames.\n`;
    if (text === this.said) return;
    this.said = text;
    this.context.out(text);
    if (!realTime) warn(this.context, NO_REAL_TIME);
  }
}
