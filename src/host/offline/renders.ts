// Whole sounds from an offline host: a ring-out to silence, a pen stroke and an impulse response.

import { CEILING } from '../../../wasm/protocol/engine';
import { concatenate, dbToGain, lerp } from '../../dsp/math';
import { peakOf } from '../../dsp/spectrum';
import { roomFor } from '../../formats/audio/sound';
import { TABLE_SIZE, type TableSize } from '../../plate/plate';
import { defaultScene, type Layer, type Point } from '../../scene/scene';
import type { Position } from '../../scene/zones/zones';
import type { Inputs } from '../blockLoop';
import { OfflineHost } from './offlineHost';

export const MAX_RING_OUT_SECONDS = 30;
/** Long enough that a dip between beating modes is not taken for the end. */
const STEP_SECONDS = 0.5;
const RUNG_OUT = dbToGain(-80);
const FADE_SECONDS = 0.05;

export const peakOfAll = (channels: Float32Array[]) => Math.max(...channels.map(peakOf));

/** A plate that outlasts the limit would end in a click. */
function fadeOut(sound: Float32Array, sampleRate: number): void {
  const fadeFrames = Math.round(FADE_SECONDS * sampleRate);
  for (let i = 0; i < fadeFrames; i++) sound[sound.length - 1 - i] *= i / fadeFrames;
}

/** What follows a sound that has peaked at `highest`, in parts, until every channel is 80 dB below the peak. */
export function* ringOut(host: OfflineHost, channels: number, highest: number) {
  for (let seconds = STEP_SECONDS; ; seconds += STEP_SECONDS) {
    const part = host.render(STEP_SECONDS, [], channels);
    const level = peakOfAll(part);
    const isLast = level <= highest * RUNG_OUT || seconds >= MAX_RING_OUT_SECONDS;
    if (isLast) for (const sound of part) fadeOut(sound, host.sampleRate);
    yield part;
    if (isLast) return;
    highest = Math.max(highest, level);
  }
}

/** What has been played, and its `ringOut`. */
export function withRingOut(played: Float32Array[], host: OfflineHost): Float32Array[] {
  const parts = [played, ...ringOut(host, played.length, peakOfAll(played))];
  return played.map((_, channel) => concatenate(parts.map((part) => part[channel])));
}

const REPORTS_PER_SECOND = 240;
/** In m/s. A slower stroke is put down more gently. */
const FIRM_SPEED = 0.1;

export interface Line {
  from: Position;
  to: Position;
  /** The size in the host's rig, if it has one. */
  table?: TableSize;
}

/**
 * A straight stroke at a steady speed. The function that it gives renders the part from the frame `first`
 * on, which must be a whole number of the pen's reports, and fills the outputs.
 */
export function startStroke(
  host: OfflineHost,
  { from, to, table = TABLE_SIZE }: Line,
  seconds: number,
) {
  const { performer, sampleRate } = host;
  const frames = Math.round(seconds * sampleRate);
  const step = Math.round(sampleRate / REPORTS_PER_SECOND);
  const way = Math.hypot((to.x - from.x) * table.length, (to.y - from.y) * table.width);
  const landing = Math.min(way / seconds / FIRM_SPEED, 1);
  return (inputs: Inputs, outputs: Float32Array[], first: number): void => {
    const end = first + (outputs.at(0)?.length ?? frames);
    for (let at = first; at < end; at += step) {
      const [x, y] = [lerp(from.x, to.x, at / frames), lerp(from.y, to.y, at / frames)];
      performer.tellPens({ id: 0, x, y, time: (1000 * at) / sampleRate, landing });
      host.flush();
      host.process(inputs, outputs, Math.min(step, end - at), at - first);
    }
    if (end === frames) performer.tellPens({ id: 0, lifted: true });
  };
}

/** Renders a whole stroke, as `OfflineHost.render` does silence. */
export function renderStroke(
  host: OfflineHost,
  line: Line,
  seconds: number,
  inputs: Inputs = [],
  channels = 1,
): Float32Array[] {
  const outputs = roomFor(channels, Math.round(seconds * host.sampleRate));
  startStroke(host, line, seconds)(inputs, outputs, 0);
  return outputs;
}

/** Longer than the limiter delays the sound. */
const ONSET_SECONDS = 0.01;

/** A layer's response to an impulse at a point, for convolution: from its onset, peaking at −1 dBFS. */
export function impulseResponse(module: WebAssembly.Module, layer: Layer, [x, y]: Point) {
  const scene = defaultScene();
  scene.zones[0].layers = [{ ...layer, level: 0 }];
  const host = new OfflineHost(module, scene);
  host.removeLimiter();
  host.performer.strike({ x, y }, 1, 0);
  const [sound] = withRingOut(host.render(ONSET_SECONDS), host);
  const peak = peakOf(sound) || 1;
  const onset = Math.max(
    sound.findIndex((sample) => sample !== 0),
    0,
  );
  const samples = sound.subarray(onset).map((sample) => (sample / peak) * CEILING);
  return { sampleRate: host.sampleRate, channels: [samples] };
}
