// The WebSocket that tells the app's pages about the sound devices. No one else may open it.

import { WebSocketServer, type WebSocket } from 'ws';
import { WATCH_PATH } from '../../../host/soundDevices';
import type { Context } from '../../context';
import { isFromApp, type Sockets } from '../sockets';
import { keepCard, type CardKeeper } from './keepCard';
import { reportOf } from './report';
import { SoundWatch } from './soundWatch';

const LARGEST_MESSAGE = 1024;

export class WatchServer {
  /** The kiosk sets this. It is asked of each page that connects, and says whether that is its own. */
  claim: (page: WebSocket, query: URLSearchParams) => boolean = () => false;
  private readonly web = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  private readonly reporters = new Set<() => void>();

  readonly sound: SoundWatch;
  private readonly keeper: CardKeeper;

  constructor(sockets: Sockets, options: { kiosk: boolean; jack?: boolean }, context: Context) {
    this.sound = new SoundWatch(context.env);
    // JACK needs no stereo pairs, and no new browser when a sound server has started anew.
    if (options.jack) this.sound.close();
    sockets.route([WATCH_PATH], isFromApp, this.web, (page, query) => void this.add(page, query));
    this.sound.on('change', () => this.reporters.forEach((report) => report()));
    this.keeper = keepCard(this.sound, options, context);
  }

  /** Resolves when the sound server, if there is one, has been set up as far as it can be. */
  ready(): Promise<void> {
    return this.sound.start().then(this.keeper.done);
  }

  close(): void {
    this.keeper.stop();
    this.sound.close();
    this.web.clients.forEach((page) => page.terminate());
  }

  private async add(page: WebSocket, query: URLSearchParams): Promise<void> {
    const kiosk = this.claim(page, query);
    const report = () => page.send(JSON.stringify(reportOf(this.sound, kiosk)));
    page.on('error', () => undefined).on('close', () => this.reporters.delete(report));
    await this.sound.start();
    if (page.readyState !== page.OPEN) return;
    this.reporters.add(report);
    report();
  }
}
