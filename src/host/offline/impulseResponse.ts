import { CEILING, Setting } from '../../../wasm/protocol/engine';
import { peakOf } from '../../dsp/spectrum';
import { defaultScene, type Layer, type Point } from '../../scene/scene';
import { Commands } from '../../engine/commands';
import { OfflinePlayer } from './host';
import { withRingOut } from './renderTail';

/** Longer than the limiter delays the sound. */
const ONSET_SECONDS = 0.01;

/** A layer's response to an impulse at a point, for convolution: from its onset, peaking at −1 dBFS. */
export function impulseResponse(module: WebAssembly.Module, layer: Layer, [x, y]: Point) {
  const scene = defaultScene();
  scene.zones[0].layers = [{ ...layer, level: 0 }];
  const player = new OfflinePlayer(module, scene);
  player.engine.apply(new Commands().set(Setting.Limiting, 0).take());
  player.performer.strike({ x, y }, 1, 0);
  const [sound] = withRingOut(player.render(ONSET_SECONDS), player);
  const peak = peakOf(sound) || 1;
  const onset = Math.max(
    sound.findIndex((sample) => sample !== 0),
    0,
  );
  const samples = sound.subarray(onset).map((sample) => (sample / peak) * CEILING);
  return { sampleRate: player.sampleRate, channels: [samples] };
}
