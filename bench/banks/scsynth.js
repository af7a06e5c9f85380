// Plays SuperCollider's Klank in scsynth's offline mode. It needs no sclang: the synth definition
// and the score are written here, in their documented binary formats.

import { spawnSync } from 'node:child_process';

export const SAMPLE_RATE = 48_000;
const AUDIO_RATE = 2;

export const hasScsynth = () => spawnSync('scsynth', ['-v']).status === 0;

/** @param {'writeInt16BE' | 'writeInt32BE' | 'writeFloatBE'} write @param {number} size */
const packer =
  (write, size) =>
  (/** @type {number[]} */ ...values) => {
    const bytes = Buffer.alloc(size * values.length);
    values.forEach((value, i) => bytes[write](value, size * i));
    return bytes;
  };
const [int16, int32, float] = [
  packer('writeInt16BE', 2),
  packer('writeInt32BE', 4),
  packer('writeFloatBE', 4),
];
/** @param {string} text */
const counted = (text) => Buffer.concat([Buffer.of(text.length), Buffer.from(text)]);
/** @param {Buffer} bytes */
const sized = (bytes) => Buffer.concat([int32(bytes.length), bytes]);
/** @param {string} text */
const oscText = (text) => Buffer.from(text.padEnd(4 * Math.floor(text.length / 4 + 1), '\0'));

/** @param {string} name @param {number[][]} inputs Unit and output, or −1 and a constant. @param {number} outputs */
const unit = (name, inputs, outputs) =>
  Buffer.concat([
    counted(name),
    Buffer.of(AUDIO_RATE),
    int32(inputs.length, outputs),
    int16(0),
    int32(...inputs.flat()),
    Buffer.alloc(outputs, AUDIO_RATE),
  ]);

/** In → Klank → Out, or with no modes just In → Out. @param {number[][]} modes */
function synthDefinition(modes) {
  const constants = [0, 1, ...modes.flat()];
  const [zero, one, ...rest] = constants.map((_, i) => [-1, i]);
  const units = [unit('In', [one], 1)];
  if (modes.length > 0) units.push(unit('Klank', [[0, 0], one, zero, one, ...rest], 1));
  units.push(unit('Out', [zero, [units.length - 1, 0]], 0));
  const head = [Buffer.from('SCgf'), int32(2), int16(1), counted('bank')];
  return Buffer.concat([
    ...head,
    int32(constants.length),
    float(...constants),
    int32(0, 0, units.length),
    ...units,
    int16(0),
  ]);
}

/** @param {number[][]} modes @param {number} seconds */
function score(modes, seconds) {
  const definition = synthDefinition(modes);
  /** @param {number} time @param {Buffer[]} message */
  const at = (time, ...message) =>
    sized(Buffer.concat([oscText('#bundle'), int32(time, 0), sized(Buffer.concat(message))]));
  return Buffer.concat([
    at(
      0,
      oscText('/d_recv'),
      oscText(',b'),
      sized(definition),
      Buffer.alloc(-definition.length & 3),
    ),
    at(0, oscText('/s_new'), oscText(',si'), oscText('bank'), int32(1000)),
    at(seconds, oscText('/n_free'), oscText(',i'), int32(1000)),
  ]);
}

/**
 * Plays one second of `input` over and over.
 * @param {number[][]} modes Frequency, amplitude and T60.
 * @param {number[]} input
 * @param {number} seconds
 * @returns {import('./programs.js').Job}
 */
export function klankJob(modes, input, seconds) {
  // Sun's .au format: header size, data size, 32-bit float, rate, mono.
  const header = Buffer.concat([Buffer.from('.snd'), int32(24, -1, 6, SAMPLE_RATE, 1)]);
  const second = Buffer.concat(input.map((sample) => float(sample)));
  const options = ['-i', '1', '-o', '1', '-z', '128', '-D', '0', '-V', '-1'];
  const files = ['score.osc', 'in.au', 'out.au', String(SAMPLE_RATE), 'sun', 'float'];
  return {
    command: ['scsynth', ...options, '-N', ...files],
    files: {
      'in.au': Buffer.concat([header, ...Array(seconds).fill(second)]),
      'score.osc': score(modes, seconds),
    },
    result(read) {
      const sound = read('out.au');
      return input.map((_, i) => sound.readFloatBE(sound.readInt32BE(4) + 4 * i));
    },
  };
}
