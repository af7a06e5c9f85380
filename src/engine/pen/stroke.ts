// From a pen's movement over some zones to the words of a `Stroke`.

import { Stroke } from '../../../wasm/protocol/pen';
import { dbToGain } from '../../dsp/math';
import { PEN_PARAMETERS } from '../../scene/pen/parameters';
import { blendSurfaces, completeSurface } from '../../scene/pen/schema';
import type { Scene } from '../../scene/scene';
import type { ZoneHit } from '../../scene/zones/zones';
import { pack } from '../commands';
import { gesture, type Grip } from './gesture';
import type { PlateResponses } from './loudness';
import type { PenPath } from './motion';
import { designTexture } from './texture';

/** RMS levels of a brisk stroke. Together they lie a little under a tap of the mallet. */
const PLATE_LEVEL = 0.02;
const TUBE_LEVEL = 0.016;

/** The bottom of a level's range is off. */
export const fader = (db: number): number =>
  db > PEN_PARAMETERS.tubeLevel.limits[0] ? dbToGain(db) : 0;

interface Setting {
  pen: Scene['pen'];
  plates: PlateResponses;
  sampleRate: number;
}

export function strokeWords(path: PenPath, grip: Grip, hits: ZoneHit[], setting: Setting) {
  const { pen, plates, sampleRate } = setting;
  const surface = blendSurfaces(
    hits.map(({ zone, gain }) => ({
      surface: completeSurface(zone.surface ?? pen.surface),
      weight: gain ** 2,
    })),
  );
  const hand = gesture(path.motion(), grip, surface, pen);
  const texture = designTexture(surface, hand, sampleRate);
  const cover = Math.hypot(...hits.map(({ gain }) => gain));
  const response = plates.level(hits, texture.density);

  const stroke = {
    ...texture,
    hold: path.holdSeconds * sampleRate,
    level: hand.level * cover,
    plateGain: response > 0 ? (PLATE_LEVEL * fader(pen.plateLevel)) / response : 0,
    tubeGain: TUBE_LEVEL * fader(pen.tubeLevel),
    // Eq. 2: the resonances are the multiples of c/2X.
    tubeDelay: (2 * pen.tubeLength * sampleRate) / pen.soundSpeed,
    reflection: pen.reflection,
    pulseRate: hand.rate / sampleRate,
    pulseWidth: surface.pulseWidth * sampleRate,
    pulseSmoothing: surface.smoothing * sampleRate,
    rateSpread: surface.rateSpread,
    widthSpread: surface.widthSpread,
    centreSpread: surface.centreSpread,
    amplitudeSpread: surface.amplitudeSpread,
  };
  return pack(Stroke, [stroke]);
}
