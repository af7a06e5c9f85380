// Writes commands in the format of wasm/protocol/wire.ts.

import { Band, Command, type Setting } from '../../wasm/protocol/engine';
import { TableCommand } from '../../wasm/protocol/table';
import { Wire } from '../../wasm/protocol/wire';
import { concatenate } from '../dsp/math';
import type { Routing } from '../rig/routing';

const KINDS = { ...Command, ...TableCommand };
type CommandName = keyof typeof Command | keyof typeof TableCommand;

/** An enum of word offsets that ends in `Count`. */
type Format = { Count: number };

/** A value for every field of a format. Names start in lower case: `liveGain` for `LiveGain`. */
export type Fields<F extends Format> = Record<
  Uncapitalize<Exclude<keyof F & string, 'Count'>>,
  number | number[] | Float32Array
>;

/** Lays records out one after another. A gap in `records` is left as zeros. */
export function pack<F extends Format>(
  format: F,
  records: (Fields<F> | undefined)[],
): Float32Array {
  const size = format.Count;
  const words = new Float32Array(records.length * size);
  for (const [field, offset] of Object.entries(format)) {
    // An enum also maps its values back to their names.
    if (typeof offset !== 'number' || field === 'Count') continue;
    const name = (field[0].toLowerCase() + field.slice(1)) as keyof Fields<F>;
    for (let i = 0, at = offset; i < records.length; i++, at += size) {
      const value = records[i]?.[name] ?? 0;
      if (typeof value === 'number') words[at] = value;
      else value.forEach((word, k) => (words[at + k] = word));
    }
  }
  return words;
}

/** Collects commands into a batch, which the engine or the virtual table applies whole. */
export class Commands {
  private parts: ArrayLike<number>[] = [];

  add<Name extends CommandName>(
    name: Name,
    fields: Fields<(typeof Wire)[Name]>,
    tail: ArrayLike<number> = [],
  ): this {
    return this.addWords(KINDS[name], pack(Wire[name], [fields]), tail);
  }

  /** Adds a command whose words are already laid out. */
  addWords(kind: Command | TableCommand, head: ArrayLike<number>, tail: ArrayLike<number>): this {
    this.parts.push(pack(Wire.Header, [{ kind, size: head.length + tail.length }]), head, tail);
    return this;
  }

  set(setting: Setting, value: number): this {
    return this.add('Set', { setting, value });
  }

  route({ inputGains, outputGains, bands }: Routing): this {
    return this.add('Route', {
      inputs: inputGains[0].length,
      lanes: inputGains.length,
      outputs: outputGains.length,
      inputGains: inputGains.flat(),
      outputGains: outputGains.flat(),
      bands: bands ?? outputGains.map(() => Band.Full),
    });
  }

  /** The batch so far. The collection starts again empty. */
  take(): Float32Array {
    return concatenate(this.parts.splice(0));
  }
}
