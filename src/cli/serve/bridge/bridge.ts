// Carries OSC between UDP, ordinary WebSocket clients and the page.

import type { Socket } from 'node:dgram';
import type { IncomingMessage } from 'node:http';
import { WebSocketServer, type WebSocket } from 'ws';
import { errorMessage } from '../../../formats/errors';
import {
  OSC_PATH,
  PAGE_PROTOCOL,
  requestSchema,
  type Listening,
  type Sender,
} from '../../../inputs/osc/bridgeProtocol';
import { readPacket, writeMessage } from '../../../inputs/osc/packet';
import { hasLocalHost, isLocalName, LOOPBACK, LOOPBACK_IPV6 } from '../server';
import type { Sockets } from '../sockets';
import { ForceGuard } from './forceGuard';
import { PageFeed } from './pageFeed';
import { createSchedule } from './schedule';
import { listenUdp, Outlet } from './udp';

/** The port of the authors' touch script. */
export const DEFAULT_OSC_PORT = 5015;

const ALL_IPV4 = '0.0.0.0';
const LARGEST_PACKET = 65_536;
/** A client with this many bytes unread misses what follows. */
const MOST_UNREAD = 2 ** 20;
const MOST_ASKERS = 4096;
/** The client of osc-js cannot be given a path. */
const PATHS = [OSC_PATH, '/'];

type Reply = (bytes: Uint8Array) => void;

/**
 * Any web page may try to open a WebSocket, so only our own page's origin is let in. Programs other
 * than browsers send no origin, and are let in too.
 */
function isOurs(request: IncomingMessage): boolean {
  const { origin, host = '' } = request.headers;
  if (!hasLocalHost(request)) return false;
  if (origin === undefined) return true;
  const name = /^http:\/\/(.*)$/.exec(origin)?.[1] ?? '';
  const portOf = (text: string) => /:(\d+)$/.exec(text)?.[1];
  return isLocalName(name) && portOf(name) === portOf(host);
}

function sendUnlessStuck(client: WebSocket, bytes: Uint8Array): void {
  if (client.bufferedAmount < MOST_UNREAD) client.send(bytes);
}

export class Bridge {
  readonly listening: Listening;
  private readonly sockets: Socket[] = [];
  private readonly web = new WebSocketServer({ noServer: true, maxPayload: LARGEST_PACKET });
  private readonly pages = new Set<PageFeed>();
  private readonly guards = new Set<ForceGuard>();
  private readonly clients = new Set<WebSocket>();
  /** How to reply to those who lately sent a query, which is a message with no arguments. */
  private readonly askers = new Map<string, Reply>();
  private readonly fault = (text: string) => this.pages.forEach((page) => page.fault(text));
  private readonly outlet = new Outlet(this.fault);
  private readonly schedule = createSchedule(this.fault, (text) =>
    this.pages.forEach((page) => page.hint('clock', text)),
  );
  private clientCount = 0;

  constructor(sockets: Sockets, host: string) {
    this.listening = { host, ports: [] };
    sockets.route(PATHS, isOurs, this.web, (client) => {
      client.on('error', (error) => this.fault(`A WebSocket failed: ${error.message}`));
      if (client.protocol === PAGE_PROTOCOL) this.addPage(client);
      else this.addClient(client);
    });
  }

  async listen(port: number): Promise<void> {
    const { host } = this.listening;
    const socket = await listenUdp(host, port);
    const { port: bound } = socket.address();
    this.listening.ports.push(bound);
    this.hear(socket);
    // Senders on this machine may take `localhost` to be IPv6. Any other address is meant as given.
    if (host !== LOOPBACK && host !== ALL_IPV4) return;
    try {
      this.hear(await listenUdp(LOOPBACK_IPV6, bound));
    } catch {
      // The machine has no IPv6, or another program has the port there. IPv4 serves.
    }
  }

  close(): void {
    this.pages.clear();
    this.guards.forEach((guard) => guard.release());
    for (const client of this.web.clients) client.terminate();
    for (const socket of this.sockets.splice(0)) socket.close();
    this.outlet.close();
  }

  private hear(socket: Socket): void {
    const { port: bound } = socket.address();
    this.sockets.push(socket);
    socket.on('error', (error) => this.fault(error.message));
    socket.on('message', (bytes, remote) => {
      if (this.outlet.sent(remote)) return this.fault('The table is sending to its own OSC port');
      const from = { host: remote.address, id: `${remote.address}:${remote.port}>${bound}` };
      const reply: Reply = (answer) => socket.send(answer, remote.port, remote.address);
      if (this.receive(bytes, from, reply)) {
        for (const client of this.clients) sendUnlessStuck(client, bytes);
      }
    });
  }

  /** Returns whether the packet could be read without a fault. */
  private receive(bytes: Uint8Array, from: Sender, reply: Reply): boolean {
    const packet = readPacket(bytes);
    packet.faults.forEach((text) => this.fault(text));
    this.schedule(packet, (messages) => {
      if (messages.some(({ args }) => args.length === 0)) {
        this.askers.delete(from.id);
        this.askers.set(from.id, reply);
        if (this.askers.size > MOST_ASKERS)
          this.askers.delete(this.askers.keys().next().value ?? '');
      }
      const incoming = messages.map((message) => ({ ...message, from }));
      for (const page of this.pages) page.add(incoming);
    });
    return packet.faults.length === 0;
  }

  private addClient(client: WebSocket): void {
    const from = { host: 'WebSocket', id: `client ${++this.clientCount}` };
    this.clients.add(client);
    client.on('close', () => this.clients.delete(client));
    client.on('message', (bytes: Buffer) =>
      this.receive(bytes, from, (answer) => sendUnlessStuck(client, answer)),
    );
  }

  private addPage(client: WebSocket): void {
    const page = new PageFeed((json) => client.send(json), this.listening);
    this.pages.add(page);
    const guard = new ForceGuard((message, ...to) =>
      this.outlet.send(writeMessage(message), ...to),
    );
    this.guards.add(guard);
    client.on('close', () => {
      this.pages.delete(page);
      this.guards.delete(guard);
      guard.release();
    });
    client.on('message', (json: Buffer) => {
      // Once the bridge has closed and set the forces to zero, no new force may be sent.
      if (!this.pages.has(page)) return;
      try {
        const request = requestSchema.parse(JSON.parse(json.toString()));
        if (request.kind === 'ready') page.ready(request.wake);
        else if (request.kind === 'send') {
          this.outlet.send(writeMessage(request.message), request.host, request.port);
          guard.note(request.message, request.host, request.port);
        } else if (page === [...this.pages].at(-1)) {
          // Every tab hears a query, but one answer is enough.
          this.askers.get(request.to)?.(writeMessage(request.message));
        }
      } catch (error) {
        page.fault(`A message was not sent: ${errorMessage(error)}`);
      }
    });
  }
}
