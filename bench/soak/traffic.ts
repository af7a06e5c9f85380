// A finger tracker and a controller that talk to the app over UDP.

import { createSocket } from 'node:dgram';
import { lerp } from '../../src/dsp/math';
import { writeMessage } from '../../src/inputs/osc/packet';

const TICK_MILLISECONDS = 20;

const PARAMETERS: [address: string, low: number, high: number][] = [
  ['/altar/plate/thickness', 0.001, 0.02],
  ['/altar/plate/viscousDamping', 0, 20],
  ['/altar/mallet/hardness', 0, 1],
  ['/altar/layer/morph', 0, 1],
  ['/altar/rig/inputGain', -10, 10],
];

/** Sends a finger that comes and goes, strikes, changes and queries until `stop`. */
export function sendOsc(port: number, random: () => number) {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  const counts = { sent: 0, queries: 0, answers: 0 };
  socket.on('message', () => counts.answers++);
  function send(address: string, types: string, ...args: number[]): void {
    socket.send(writeMessage({ address, args, types }), port, '127.0.0.1');
    counts.sent++;
  }

  let [ticks, finger, touching] = [0, 0, false];
  const timer = setInterval(() => {
    const [x, y] = [0.5 + 0.45 * Math.sin(++ticks / 41), 0.5 + 0.45 * Math.sin(ticks / 67)];
    const turns = random() < 0.02;
    if (turns) [touching, finger] = [!touching, finger + 1];
    if (turns || touching) send('/mt', 'iifffff', 0, touching ? finger : -1, x, y, -1, -1, -1);
    send('/soak/sensor', 'f', x);

    const dice = random();
    const [address, low, high] = PARAMETERS[Math.floor(PARAMETERS.length * random())];
    if (dice < 0.04) send('/altar/strike', 'fff', random(), random(), 2 * random());
    else if (dice < 0.06) send(address, 'f', lerp(low, high, random()));
    else if (dice < 0.08) {
      send('/altar/contact', '');
      counts.queries++;
    }
  }, TICK_MILLISECONDS);

  function stop(): void {
    clearInterval(timer);
    socket.close();
  }
  return { counts, stop };
}
