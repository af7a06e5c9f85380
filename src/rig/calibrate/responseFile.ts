// All impulse responses as one WAV file: a channel for each pair of input and output, in the order of
// the inputs and then of the outputs. Each response starts after its round trip, as it was heard.

import { MAX_DELAY, MAX_PATH_TAPS, MIN_DELAY } from '../../../wasm/protocol/engine';
import { clamp } from '../../dsp/math';
import { peakOf } from '../../dsp/spectrum';
import { InputError } from '../../formats/errors';
import { decodeSamples, encodeSamples } from '../../formats/samples';
import { readWav, writeWav } from '../../formats/wav';
import { wiringOf, type Calibration } from '../calibration';
import { inputChannelCount, ofKind, streamOf, type Layout, type TransducerKind } from '../layout';
import type { Rig } from '../rig';
import { PRE_ROLL } from '../roundTrip';
import { TABLE_SAMPLE_RATE } from '../station';
import { named } from './checks';
import { designEqualisers } from './equaliser';
import { obstacleTo } from './measure';

/** No table amplifies this much. Subtracting such a path would itself be a howl. */
const LARGEST_TAP = 100;
const ONSET_SHARE = 0.02;

function pairsOf(layout: Layout) {
  const sorted = (...kinds: TransducerKind[]) =>
    ofKind(layout, ...kinds).sort((a, b) => a.channel - b.channel);
  return sorted('pickup', 'microphone').flatMap((listener) =>
    sorted('exciter', 'loudspeaker').map((player) => ({ listener, player })),
  );
}

export function writeResponses(layout: Layout, { sampleRate, paths, delays }: Calibration) {
  const channels = pairsOf(layout).map(({ listener, player }) => {
    const path = paths.find((p) => p.input === listener.channel && p.output === player.channel);
    const taps = decodeSamples(path?.response ?? '');
    const delay = delays[streamOf(listener.channel)] ?? MIN_DELAY;
    const channel = new Float32Array(delay + taps.length);
    channel.set(taps, delay);
    return channel;
  });
  return writeWav({ sampleRate, channels });
}

const isSound = (sample: number) => sample !== 0;

/** Our own files are silent up to a path's faint pre-roll. Other programs' have noise there, or no pre-roll. */
function startOf(channels: Float32Array[]): number {
  const first = (test: (sample: number) => boolean) =>
    Math.min(...channels.map((channel) => channel.findIndex(test)).filter((at) => at >= 0));
  const threshold = ONSET_SHARE * Math.max(...channels.map(peakOf));
  const [sound, onset] = [first(isSound), first((sample) => Math.abs(sample) >= threshold)];
  return sound >= MIN_DELAY && sound < onset ? sound : Math.max(onset - PRE_ROLL, 0);
}

/** A calibration for `rig`, with its equalisers designed anew and no ring-out. */
export async function readResponses(
  rig: Rig,
  bytes: Uint8Array,
  onRemark?: (remark: string) => void,
): Promise<Calibration> {
  const obstacle = obstacleTo(rig);
  if (obstacle) throw new InputError(obstacle);
  const { sampleRate, channels, remarks = [] } = readWav(bytes);
  for (const remark of remarks) onRemark?.(remark);
  const pairs = pairsOf(rig).map((pair, i) => ({ ...pair, samples: channels[i] }));
  if (channels.length !== pairs.length) {
    throw new InputError(
      `This rig needs one channel for each pair of input and output, ${pairs.length} in all, ` +
        `but the file has ${channels.length}.`,
    );
  }
  if (sampleRate !== TABLE_SAMPLE_RATE) {
    throw new InputError(`Its sample rate is ${sampleRate} Hz, not ${TABLE_SAMPLE_RATE} Hz.`);
  }
  const broken = channels.findIndex((channel) => !(peakOf(channel) <= LARGEST_TAP));
  if (broken >= 0) {
    throw new InputError(`Channel ${broken + 1} has samples that are invalid or far too large.`);
  }
  const heard = pairs.filter(({ samples }) => samples.some(isSound));
  const deaf = ofKind(rig, 'pickup', 'microphone').filter((one) =>
    heard.every(({ listener }) => listener !== one),
  );
  if (deaf.length > 0) throw new InputError(`Its responses are silent for ${named(deaf)}.`);

  const starts = Array.from({ length: streamOf(inputChannelCount(rig) - 1) + 1 }, (_, stream) => {
    const own = heard.filter(({ listener }) => streamOf(listener.channel) === stream);
    return own.length > 0 ? startOf(own.map(({ samples }) => samples)) : MIN_DELAY;
  });
  const paths = heard.map(({ listener, player, samples }) => {
    const taps = samples.subarray(starts[streamOf(listener.channel)]).subarray(0, MAX_PATH_TAPS);
    const length = taps.findLastIndex(isSound) + 1;
    const response = encodeSamples(length > 0 ? taps.subarray(0, length) : [0]);
    return { input: listener.channel, output: player.channel, response };
  });
  const delays = starts.map((start) => clamp(start, MIN_DELAY, MAX_DELAY));
  const equalisers = await designEqualisers(rig, { sampleRate, paths });
  return { sampleRate, wiring: wiringOf(rig), delays, paths, equalisers, notches: [] };
}
