// The other end of an OSC line, written from the specification. It shares no code with the product.

import { createSocket } from 'node:dgram';
import { once } from 'node:events';

const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const string = (text) => padded(Buffer.from(`${text}\0`));

function word(write, value, size = 4) {
  const bytes = Buffer.alloc(size);
  bytes[write](value);
  return bytes;
}

const WRITERS = {
  i: (value) => word('writeInt32BE', value),
  h: (value) => word('writeBigInt64BE', BigInt(value), 8),
  f: (value) => word('writeFloatBE', value),
  d: (value) => word('writeDoubleBE', value, 8),
  c: (value) => WRITERS.i(value.charCodeAt(0)),
  m: (value) => WRITERS.i(value),
  s: string,
  S: string,
  b: (value) => Buffer.concat([WRITERS.i(value.length), padded(value)]),
};

/** There is a value for every tag, even for one that has no data. */
export const typed = (address, tags, values) =>
  Buffer.concat([
    string(address),
    string(`,${tags}`),
    ...[...tags].flatMap((tag, i) => WRITERS[tag]?.(values[i]) ?? []),
  ]);

const tagOf = (value) => (typeof value === 'string' ? 's' : Number.isInteger(value) ? 'i' : 'f');

export const message = (address, ...args) => typed(address, args.map(tagOf).join(''), args);

/** `time` is in milliseconds since 1970. Without it, the tag says "immediately". */
export function bundle(elements, time?) {
  const tag = time === undefined ? 1n : ((BigInt(time) + 2_208_988_800_000n) << 32n) / 1000n;
  return Buffer.concat([
    string('#bundle'),
    word('writeBigUInt64BE', tag, 8),
    ...elements.flatMap((element) => [WRITERS.i(element.length), element]),
  ]);
}

/** `[address, ...args]`, with floats cut to the digits that they have. */
export function decode(bytes) {
  let at = 0;
  function readString() {
    const [start, end] = [at, bytes.indexOf(0, at)];
    at = (end + 4) & ~3;
    return bytes.toString('utf8', start, end);
  }
  const readers = {
    s: readString,
    i: () => bytes.readInt32BE((at += 4) - 4),
    f: () => Number(bytes.readFloatBE((at += 4) - 4).toPrecision(6)),
  };
  return [readString(), ...[...readString().slice(1)].map((tag) => readers[tag]())];
}

/** A UDP socket on a free loopback port, which talks to the bridge on `bridgePort`. */
export async function openPeer(bridgePort: number) {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const received = [];
  socket.on('message', (bytes) => received.push(decode(bytes)));
  const sendPacket = (bytes) => socket.send(bytes, bridgePort, '127.0.0.1');
  const send = (address, ...args) => sendPacket(message(address, ...args));
  async function ask(address) {
    const answer = once(socket, 'message');
    send(address);
    return decode((await answer)[0]);
  }
  const { port } = socket.address();
  return { port, received, sendPacket, send, ask, close: () => void socket.close() };
}

/** A pen whose tip is at `tip`, turned by `lean` about a level axis of this `heading`. Y is up. */
export function penPose(tip, offset, lean = 0, heading = 0) {
  const [x, z] = [Math.cos(heading), Math.sin(heading)];
  const [c, s] = [Math.cos(lean), Math.sin(lean)];
  // Rodrigues' matrix, where the product uses quaternions.
  const rows = [
    [c + x * x * (1 - c), -z * s, x * z * (1 - c)],
    [z * s, c, -x * s],
    [x * z * (1 - c), x * s, c + z * z * (1 - c)],
  ];
  const half = Math.sin(lean / 2);
  return {
    position: rows.map((row, i) => tip[i] - row.reduce((sum, r, j) => sum + r * offset[j], 0)),
    orientation: [x * half, 0, z * half, Math.cos(lean / 2)],
  };
}
