// The bridge's UDP sockets: those that listen, and the one that sends to the rig's destination.

import { createSocket, type RemoteInfo, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { errorMessage, InputError } from '../../../formats/errors';

/** Room for a burst while the process is busy. The system may grant less. */
const RECEIVE_BYTES = 2 ** 21;
const RETRY_MILLISECONDS = 2000;
const MOST_WAITING = 256;

const socketFor = (host: string) => createSocket(isIPv6(host) ? 'udp6' : 'udp4');

export async function listenUdp(host: string, port: number): Promise<Socket> {
  const socket = socketFor(host);
  try {
    await once(socket.bind(port, host), 'listening');
  } catch (error) {
    socket.close();
    throw new InputError(
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
        ? `OSC port ${port} is in use. Stop the program that has it (another altar?), or choose another with --osc-port.`
        : `OSC port ${port} cannot be opened on ${host} (${errorMessage(error)}). Check --osc-port and --osc-host.`,
    );
  }
  try {
    socket.setRecvBufferSize(RECEIVE_BYTES);
  } catch {
    // Some systems refuse where others grant less. The default size serves.
  }
  return socket;
}

/** Sends to one destination at a time, and looks its name up only once. */
export class Outlet {
  private socket?: Socket;
  private destination = '';
  private own?: { address: string; port: number };
  private waiting: Uint8Array[] = [];
  private retryAt = Infinity;

  constructor(private readonly onFault: (text: string) => void) {}

  send(bytes: Uint8Array, host: string, port: number): void {
    if (`${host}:${port}` !== this.destination || Date.now() > this.retryAt) this.open(host, port);
    if (this.own) this.socket?.send(bytes, (error) => error && this.fail(error));
    else if (this.waiting.length < MOST_WAITING) this.waiting.push(bytes);
  }

  /** Whether a datagram that has come in is one of ours. */
  sent({ address, port }: RemoteInfo): boolean {
    return port === this.own?.port && address.replace('::ffff:', '') === this.own.address;
  }

  close(): void {
    this.socket?.close();
    this.socket = this.own = undefined;
    this.waiting = [];
    this.destination = '';
  }

  private fail(error: NodeJS.ErrnoException): void {
    const cause = error.code === 'ECONNREFUSED' ? 'nothing listens there' : error.message;
    this.onFault(`Cannot send to ${this.destination}: ${cause}`);
    if (!this.own) this.retryAt = Date.now() + RETRY_MILLISECONDS;
  }

  private open(host: string, port: number): void {
    this.close();
    const socket = (this.socket = socketFor(host));
    this.destination = `${host}:${port}`;
    this.retryAt = Infinity;
    socket.on('error', (error) => this.fail(error));
    socket.on('connect', () => {
      this.own = socket.address();
      for (const bytes of this.waiting.splice(0)) this.send(bytes, host, port);
    });
    socket.connect(port, host);
  }
}
