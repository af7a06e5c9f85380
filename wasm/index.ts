// The engine's exports. All memory is taken in `start`; nothing after it allocates.

import { Chain } from './chain';
import { applyCommand } from './commands';
import { Inbox } from './inbox';
import { INBOX_WORDS, MAX_BLOCK } from './protocol/engine';

export { commitOnFirstUse } from './dsp/memory';
export * from './table/index';

let commands!: Inbox;
let chain!: Chain;

export function start(sampleRate: f64): void {
  commands = new Inbox(INBOX_WORDS);
  chain = new Chain(sampleRate);
}

export function inbox(): usize {
  return commands.batch;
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

export function pathExcerpt(): usize {
  return chain.canceller.paths.excerpt;
}

export function readPath(input: i32, output: i32, partition: i32): bool {
  return chain.canceller.paths.read(input, output, partition);
}

/** Carries out the first `length` words of the inbox. */
export function apply(length: i32): void {
  commands.open(length);
  while (commands.next()) applyCommand(chain, commands);
}

export function process(frames: i32): void {
  if (frames > 0) chain.process(min(frames, MAX_BLOCK));
}
