// Hands each WebSocket to the part of the server that its path belongs to, if it may come in.

import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import type { WebSocket, WebSocketServer } from 'ws';
import { hasLocalHost } from './server';

type Check = (request: IncomingMessage) => boolean;

interface Route {
  allows: Check;
  web: WebSocketServer;
  add(socket: WebSocket, query: URLSearchParams): void;
}

/** A browser sets the origin itself, so another site cannot pass for the app. */
export const isFromApp: Check = (request) =>
  hasLocalHost(request) && request.headers.origin === `http://${request.headers.host}`;

function refuse(socket: Duplex, status: string): void {
  socket.on('error', () => undefined);
  socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
}

export class Sockets {
  private readonly routes = new Map<string, Route>();

  constructor(server: Server) {
    server.on('upgrade', (request, socket, head) => {
      const [path, query] = (request.url ?? '').split('?');
      const route = this.routes.get(path);
      if (!route) return refuse(socket, '404 Not Found');
      if (!route.allows(request)) return refuse(socket, '403 Forbidden');
      route.web.handleUpgrade(request, socket, head, (client) =>
        route.add(client, new URLSearchParams(query)),
      );
    });
  }

  route(paths: string[], allows: Check, web: WebSocketServer, add: Route['add']): void {
    for (const path of paths) this.routes.set(path, { allows, web, add });
  }
}
