// The engine's exports. All memory is taken in `start`; nothing after it allocates.

import { Chain } from './chain';
import { applyBatch } from './commands';
import { allocate } from './dsp/memory';
import { INBOX_WORDS, MAX_BLOCK } from './protocol/engine';

export { commitOnFirstUse } from './dsp/memory';
export * from './table/index';

let inboxWords: usize = 0;
let chain!: Chain;

export function start(sampleRate: f64): void {
  inboxWords = allocate(INBOX_WORDS * 4);
  chain = new Chain(sampleRate);
}

export function inbox(): usize {
  return inboxWords;
}

export function inputs(): usize {
  return chain.inputs;
}

export function outputs(): usize {
  return chain.outputs;
}

export function direct(): usize {
  return chain.output.direct;
}

export function meters(): usize {
  return chain.meters.values;
}

export function outputCount(): i32 {
  return chain.output.panning.targets;
}

/** Carries out the first `length` words of the inbox. */
export function apply(length: i32): void {
  applyBatch(chain, inboxWords, min(length, INBOX_WORDS));
}

export function process(frames: i32): void {
  if (frames > 0) chain.process(min(frames, MAX_BLOCK));
}
