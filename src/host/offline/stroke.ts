import { lerp } from '../../dsp/math';
import { TABLE_SIZE } from '../../scene/table';
import type { Position } from '../../scene/zones/zones';
import type { OfflinePlayer } from './host';

const REPORTS_PER_SECOND = 240;
/** In m/s. A slower stroke is put down more gently. */
const FIRM_SPEED = 0.1;

export interface Line {
  from: Position;
  to: Position;
}

/** Renders a straight stroke at a steady speed, as `OfflinePlayer.render` does silence. */
export function renderStroke(
  player: OfflinePlayer,
  { from, to }: Line,
  seconds: number,
  inputs: Float32Array[] = [],
  channels = 1,
): Float32Array[] {
  const { engine, performer, sampleRate } = player;
  const frames = Math.round(seconds * sampleRate);
  const step = Math.round(sampleRate / REPORTS_PER_SECOND);
  const outputs = Array.from({ length: channels }, () => new Float32Array(frames));
  const way = Math.hypot((to.x - from.x) * TABLE_SIZE.length, (to.y - from.y) * TABLE_SIZE.width);
  const landing = Math.min(way / seconds / FIRM_SPEED, 1);
  for (let at = 0; at < frames; at += step) {
    const [x, y] = [lerp(from.x, to.x, at / frames), lerp(from.y, to.y, at / frames)];
    performer.tellPens({ id: 0, x, y, time: (1000 * at) / sampleRate, landing });
    engine.apply(performer.flush());
    engine.process(inputs, outputs, Math.min(step, frames - at), at);
  }
  performer.tellPens({ id: 0, lifted: true });
  return outputs;
}
