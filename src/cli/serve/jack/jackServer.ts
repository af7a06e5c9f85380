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

/** A page keeps its place for this long after its last word, as while it reloads or is frozen. */
const KEPT_MILLISECONDS = 5000;
/** With this many bytes unread, a page misses meters and scopes; with that many, it is dropped. */
const UNREAD = { behind: 2 ** 22, gone: 2 ** 28 };

const NO_REAL_TIME =
  'The sound has no real-time priority, so other programs can cause gaps. docs/building.md says how to allow it.';

interface Page {
  socket: WebSocket;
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
  /** The browser whose page has the table, or had it last. */
  private holder = { browser: '', lastHeard: -Infinity };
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
    sockets.route([JACK_PATH], isFromApp, this.web, (socket, query) =>
      this.add(socket, query.get('browser') ?? ''),
    );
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

  private add(socket: WebSocket, browser: string): void {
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
      if (!page && !(page = this.admit(socket, browser))) return dismiss(socket, TROUBLE.taken());
      this.holder = { browser, lastHeard: performance.now() };
      this.forward(batch);
    });
  }

  /** Another browser has another rig, with a gain that may not suit this table. So it has to wait. */
  private admit(socket: WebSocket, browser: string): Page | undefined {
    const { page, holder } = this;
    const isKept =
      page?.opened === false || performance.now() - holder.lastHeard < KEPT_MILLISECONDS;
    if (isKept && browser !== holder.browser) return undefined;
    this.drop(page, TROUBLE.taken());
    return (this.page = { socket, opened: false });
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
      page.opened = true;
      this.holder.lastHeard = performance.now();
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
