// Whole sounds from an offline host: a ring-out to silence, a pen stroke and an impulse response.

import { CEILING } from '../../../wasm/protocol/engine';
import { concatenate, dbToGain, lerp } from '../../dsp/math';
import { peakOf } from '../../dsp/spectrum';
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

const peak = (channels: Float32Array[]) => Math.max(...channels.map(peakOf));

function joinAndFade(parts: Float32Array[], sampleRate: number): Float32Array {
  const sound = concatenate(parts);
  // A plate that outlasts the limit would end in a click.
  const fadeFrames = Math.round(FADE_SECONDS * sampleRate);
  for (let i = 0; i < fadeFrames; i++) sound[sound.length - 1 - i] *= i / fadeFrames;
  return sound;
}

/** What has been played, and what follows until every channel is 80 dB below the peak. */
export function withRingOut(played: Float32Array[], host: OfflineHost): Float32Array[] {
  const parts = [played];
  let highest = peak(played);
  for (let seconds = 0; seconds < MAX_RING_OUT_SECONDS; seconds += STEP_SECONDS) {
    const part = host.render(STEP_SECONDS, [], played.length);
    parts.push(part);
    const level = peak(part);
    if (level <= highest * RUNG_OUT) break;
    highest = Math.max(highest, level);
  }
  return played.map((_, channel) =>
    joinAndFade(
      parts.map((part) => part[channel]),
      host.sampleRate,
    ),
  );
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

/** Renders a straight stroke at a steady speed, as `OfflineHost.render` does silence. */
export function renderStroke(
  host: OfflineHost,
  { from, to, table = TABLE_SIZE }: Line,
  seconds: number,
  inputs: Inputs = [],
  channels = 1,
): Float32Array[] {
  const { performer, sampleRate } = host;
  const frames = Math.round(seconds * sampleRate);
  const step = Math.round(sampleRate / REPORTS_PER_SECOND);
  const outputs = Array.from({ length: channels }, () => new Float32Array(frames));
  const way = Math.hypot((to.x - from.x) * table.length, (to.y - from.y) * table.width);
  const landing = Math.min(way / seconds / FIRM_SPEED, 1);
  for (let at = 0; at < frames; at += step) {
    const [x, y] = [lerp(from.x, to.x, at / frames), lerp(from.y, to.y, at / frames)];
    performer.tellPens({ id: 0, x, y, time: (1000 * at) / sampleRate, landing });
    host.flush();
    host.process(inputs, outputs, Math.min(step, frames - at), at);
  }
  performer.tellPens({ id: 0, lifted: true });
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
