// What the JACK process tells the page of its own accord, while there is one.

import { RingBuffer } from 'ringbuf.js';
import { every, stopAll, type Stop } from '../../../runtime/timers';
import type { Link } from '../../link';
import { SCOPE_FRAMES } from '../../scope';
import type { Report } from '../protocol';
import { Switch, type Feed, type JackMemory } from './memory';

/** About once for each frame of a screen. */
const TICK_MILLISECONDS = 15;

type Send = (report: Report) => void;

/** Meters that stand still are not sent again, so a quiet table costs the page nothing. */
export function reportMeters({ memory }: Link, feed: Feed, send: Send): Stop {
  let last = new Float32Array(0);
  return every(TICK_MILLISECONDS, () => {
    const meters = memory.meters.slice();
    if (meters.some((value, i) => !Object.is(value, last[i]))) send({ kind: 'meters', meters });
    last = meters;
    const frames = feed.takePlayed();
    if (frames > 0) send({ kind: 'fed', frames });
  });
}

/** `channels` gives how many of each side are in use. */
export function reportScopes(
  { scopes }: Link,
  channels: () => Record<keyof Link['scopes'], number>,
  send: Send,
): Stop {
  const ends = { input: scopes.input.end, output: scopes.output.end };
  function news(side: keyof typeof ends): Float32Array[] {
    const { end } = scopes[side];
    const frames = Math.min((end - ends[side]) >>> 0, SCOPE_FRAMES);
    ends[side] = end;
    return Array.from({ length: channels()[side] }, (_, c) => scopes[side].read(c, frames, end));
  }
  return every(TICK_MILLISECONDS, () =>
    send({ kind: 'scopes', input: news('input'), output: news('output') }),
  );
}

/** Every sample of one input port. */
export function reportInput({ switches, tapped }: JackMemory, channel: number, send: Send): Stop {
  const ring = new RingBuffer(tapped, Float32Array);
  function take(): Float32Array {
    const samples = new Float32Array(ring.availableRead());
    ring.pop(samples);
    return samples;
  }
  take();
  Atomics.store(switches, Switch.Tapped, channel + 1);
  return stopAll(
    every(TICK_MILLISECONDS, () => send({ kind: 'tapped', samples: take() })),
    () => Atomics.store(switches, Switch.Tapped, 0),
  );
}
