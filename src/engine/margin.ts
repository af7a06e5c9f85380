// The safe gain of any scene, worked out from a rig's measured paths. Live input enters wherever the
// table was last touched, so the worst place of the worst zone decides.

import { MAX_ANTI_RESONATORS } from '../../wasm/protocol/engine';
import { clamp, dbToGain } from '../dsp/math';
import { Solutions } from '../plate/solutions';
import type { Calibration } from '../rig/calibration';
import { solveDepths } from '../rig/feedback/antiResonators';
import { feedbackOf, type Feedback } from '../rig/margin/feedback';
import { gainLimit } from '../rig/margin/limit';
import { Grid } from '../rig/margin/responses';
import type { RigSettings } from '../rig/rig';
import type { Point, Scene } from '../scene/scene';
import { layerSound, soundKey } from '../scene/sound/sound';
import { DEFAULT_EXCITATION, layerGain, zonesAt, type ZoneHit } from '../scene/zones/zones';
import { isAudible } from './resonator';
import { Voice } from './voice';

/** The zones that sound together when the input enters at one place. */
type Place = ZoneHit[];

/** Free plates move most at their corners. The other points are spread evenly, and in no pattern. */
const POINTS: Point[] = [
  [DEFAULT_EXCITATION.x, DEFAULT_EXCITATION.y],
  ...[0, 1].flatMap((x) => [0, 0.5, 1].map((y): Point => [x, y])),
  ...Array.from({ length: 25 }, (_, i): Point => [(0.5 + 0.7549 * i) % 1, (0.5 + 0.5698 * i) % 1]),
];
/** A scene of many different zones is tried only at the loudest places of each. */
const PLACES_A_SCENE = 128;
const FEWEST_PLACES = 3;
const MOST_BORDER_PLACES = 32;
/** Further plates are estimated, as they are until they are first played. */
const MOST_SOLVED_PLATES = 32;
/** In dB, and far above what the sliders reach. */
const NO_LIMIT = 60;

const audibleLayers = ({ zone }: ZoneHit) =>
  zone.layers
    .map((layer, index) => ({ layer, level: layerGain(zone, index) }))
    .filter(({ level }) => level > 0);

/** Where soft borders mix zones: at their corners, and halfway along their sides. */
function borderPlaces(scene: Scene): Place[] {
  const points = scene.zones
    .filter(({ softness }) => softness > 0)
    .flatMap(({ polygon }) =>
      polygon.flatMap(([x, y], i) => {
        const [nextX, nextY] = polygon[(i + 1) % polygon.length];
        return [
          { x, y },
          { x: (x + nextX) / 2, y: (y + nextY) / 2 },
        ];
      }),
    );
  const stride = Math.ceil(points.length / MOST_BORDER_PLACES) | 1;
  return points
    .filter((_, i) => i % stride === 0)
    .map((point) => zonesAt(scene, point))
    .filter((hits) => hits.length > 1);
}

/** The places to try, in groups that play the same layers. Zones that sound alike count once. */
function placesOf(scene: Scene): Place[][] {
  const keyOf = (place: Place) =>
    place
      .map((hit) => audibleLayers(hit).map(({ layer, level }) => soundKey(layer) + level))
      .join('|');
  const groups = new Map<string, Place[]>();
  for (const zone of scene.zones) {
    const places = POINTS.map((point) => [{ zone, gain: 1, point }]);
    groups.set(keyOf(places[0]), places);
  }
  for (const place of borderPlaces(scene)) {
    const key = keyOf(place);
    groups.set(key, [...(groups.get(key) ?? []), place]);
  }
  return [...groups.values()];
}

/** The resonators that a group of places drives, and their signed peak gains at each of the places. */
function resonatorsAt(places: Place[], scene: Scene, solutions: Solutions, sampleRate: number) {
  const layers = places[0].flatMap((hit, zone) =>
    audibleLayers(hit).map(({ layer, level }) => {
      const voice = new Voice(0, sampleRate);
      const sound = layerSound(layer, scene.levelMatching, solutions);
      voice.tune(sound);
      // A new voice has the audible resonances in their order.
      const ranks = [...sound.resonances.keys()].filter((rank) =>
        isAudible(sound.resonances[rank], sampleRate),
      );
      return { zone, sound, ranks, modes: voice.liveModes(level) };
    }),
  );
  const gainsAt = (place: Place) =>
    layers.flatMap(({ zone, sound, ranks, modes }) => {
      const shapes = sound.shapesAt(...place[zone].point);
      return modes.map(({ gain }, i) => gain * place[zone].gain * shapes[ranks[i]]);
    });
  const resonances = layers.flatMap(({ sound }) => sound.resonances);
  return { modes: layers.flatMap(({ modes }) => modes), gains: places.map(gainsAt), resonances };
}

type Resonators = ReturnType<typeof resonatorsAt>;

/** The anti-resonators' power gain, with the depths that the performer gives them. */
function antiResonatorsOf({ modes }: Resonators, rig: RigSettings, grid: Grid): Float64Array {
  const threshold = dbToGain(rig.antiResonatorThreshold);
  const peaks = (rig.stages.antiResonators ? modes : [])
    .map(({ centre, q, gain }) => ({ centre, q, excess: gain / threshold }))
    .sort((a, b) => b.excess - a.excess)
    .slice(0, MAX_ANTI_RESONATORS);
  const cuts = Array.from(solveDepths(peaks), dbToGain);
  return grid.notches(
    peaks.filter(({ excess }) => excess > 1),
    cuts,
  );
}

function limitOf(
  resonators: Resonators,
  rig: RigSettings,
  feedback: Feedback,
  sampleRate: number,
  count: number,
  ceiling: number,
): number {
  const grid = new Grid(sampleRate, rig.shiftFrequency, resonators.resonances);
  const antiResonators = antiResonatorsOf(resonators, rig, grid);
  const loop = {
    hertz: grid.hertz,
    shift: rig.stages.shift ? Math.round(rig.shiftFrequency / grid.hertz) : 0,
    antiResonators,
    returned: grid
      .resampled(feedback.returned, feedback.binHertz)
      .map((power, i) => power * antiResonators[i]),
    played: grid.resampled(feedback.played, feedback.binHertz),
  };
  return resonators.gains
    .map((gains) => ({ gains, loudness: Math.hypot(...gains) }))
    .sort((a, b) => b.loudness - a.loudness)
    .slice(0, count)
    .reduce(
      (limit, { gains }) =>
        gainLimit({ ...loop, resonators: grid.resonators(resonators.modes, gains) }, limit),
      ceiling,
    );
}

/** A scene on a calibrated rig. */
export interface Setup {
  scene: Scene;
  rig: RigSettings;
  calibration: Calibration;
}

/**
 * The sum of input gain and master level, in whole dB, up to which the sound stays within 3 dB of the
 * open loop while the table drifts or a palm rests on it. `onProgress` is called after each zone.
 */
export function gainFromPaths(
  { scene, rig, calibration }: Setup,
  known: Solutions,
  onProgress?: () => void,
): number {
  const { sampleRate } = calibration;
  const feedback = feedbackOf(rig, calibration);
  const groups = placesOf(scene);
  const count = Math.round(clamp(PLACES_A_SCENE / groups.length, FEWEST_PLACES, POINTS.length));
  let solved = 0;
  const solutions = new Solutions((plate) =>
    solved++ < MOST_SOLVED_PLATES ? known.get(plate) : undefined,
  );
  let limit = NO_LIMIT;
  for (const places of groups) {
    const resonators = resonatorsAt(places, scene, solutions, sampleRate);
    limit = limitOf(resonators, rig, feedback, sampleRate, count, limit);
    onProgress?.();
  }
  return Math.floor(limit);
}
