// The web server: the built app and its launch document, for this computer alone.

import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTcpServer, type AddressInfo } from 'node:net';
import sirv from 'sirv';
import { errorMessage, InputError } from '../../formats/errors';
import type { Rig } from '../../rig/rig';
import type { Scene } from '../../scene/scene';
import { ISOLATION_HEADERS } from './headers';

/** Fixed, because saved scenes and the microphone permission belong to the origin. */
export const DEFAULT_PORT = 7420;

export const LOOPBACK = '127.0.0.1';
/** Many programs take `localhost` to mean this address, and do not try the other. */
export const LOOPBACK_IPV6 = '::1';

/** What the app is to open with. */
export interface Launch {
  scene?: Scene;
  rig?: Rig;
  /** Where the engine runs, unless it is in the browser. */
  host?: 'jack';
}

export const isLocalName = (host: string): boolean =>
  /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(host);

/** A web page can point its own name at the loopback address, but cannot fake the Host header. */
export const hasLocalHost = ({ headers }: IncomingMessage): boolean =>
  isLocalName(headers.host ?? '');

function reply(response: ServerResponse, status: number, body: string, type = 'text/plain'): void {
  response.writeHead(status, {
    'Content-Type': `${type}; charset=utf-8`,
    'Cache-Control': 'no-store',
  });
  response.end(body);
}

export function createAppServer(appFolder: string, launch: Launch): Server {
  // The id lets the app tell a new launch from a reload, which must keep the user's edits.
  const launchJson = JSON.stringify({ id: randomUUID(), ...launch });
  // `dev` looks files up on each request and has browsers revalidate, so a rebuild shows at once.
  const serveFile = sirv(appFolder, { dev: true, etag: true });

  return createServer((request, response) => {
    for (const [name, value] of Object.entries(ISOLATION_HEADERS)) response.setHeader(name, value);
    if (!hasLocalHost(request)) return reply(response, 403, 'Open this page as localhost.');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD');
      return reply(response, 405, 'Only GET and HEAD are allowed.');
    }
    if (request.url?.split('?')[0] === '/launch.json') {
      return reply(response, 200, launchJson, 'application/json');
    }
    // No file of the app is read in parts, and sirv throws on a range that runs backwards.
    delete request.headers.range;
    serveFile(request, response, () => reply(response, 404, 'Not found.'));
  });
}

/** A server listens on one address, so a second one hands it the connections that come over IPv6. */
async function listenOnIpv6(server: Server, port: number): Promise<void> {
  const second = createTcpServer({ allowHalfOpen: true, noDelay: true }, (socket) =>
    server.emit('connection', socket),
  );
  try {
    await once(second.listen(port, LOOPBACK_IPV6), 'listening');
    server.once('close', () => second.close());
  } catch {
    // The machine has no IPv6, or another program has the port there. IPv4 serves.
  }
}

/** Returns the app's URL. Port 0 picks a free port. */
export async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    throw new InputError(
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
        ? `Port ${port} is in use. Stop the program that has it (another altar?), or choose another with --port.`
        : `Port ${port} cannot be opened (${errorMessage(error)}). Choose another with --port.`,
    );
  }
  const { port: bound } = server.address() as AddressInfo;
  await listenOnIpv6(server, bound);
  return `http://${LOOPBACK}:${bound}/`;
}

/** Does not wait for browsers, which keep their connections open. */
export async function close(server: Server): Promise<void> {
  const closed = once(server.close(), 'close');
  server.closeAllConnections();
  await closed;
}
