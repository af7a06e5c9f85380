import { afterEach, expect, test, vi } from 'vitest';
import { defaultScene } from '../../scene/scene';
import { startPerformer } from './performer';

function withZones(count) {
  const sent = [];
  vi.useFakeTimers();
  vi.stubGlobal(
    'Worker',
    class {
      postMessage = ({ question }) => sent.push(question);
    },
  );
  const [zone] = defaultScene().zones;
  const zones = Array.from({ length: count }, (_, i) => ({ ...zone, id: `z${i}` }));
  const scene = { ...defaultScene(), zones };
  const { performer } = startPerformer({ scene }, vi.fn(), vi.fn());
  sent.length = 0;
  return { sent, scene, performer };
}

afterEach(() => void (vi.useRealTimers(), vi.unstubAllGlobals()));

test('only a changed zone is copied to the worker, and the others go by their last place', () => {
  const { sent, scene, performer } = withZones(3);
  const [a, b, c] = scene.zones;
  const softer = { ...b, softness: 0.1 };
  performer.setScene({ ...scene, zones: [c, softer, a] });
  performer.setScene({ ...scene, zones: [a, softer] });
  expect(sent.map(({ zones }) => zones)).toEqual([
    [2, softer, 0],
    [2, 1],
  ]);
});

test('changes to every zone of a large scene are gathered, but a strike meets the newest', () => {
  const { sent, scene, performer } = withZones(100);
  const soften = (softness) =>
    performer.setScene({ ...scene, zones: scene.zones.map((zone) => ({ ...zone, softness })) });
  [0.1, 0.2].forEach(soften);
  vi.advanceTimersByTime(100);
  [0.3, 0.4].forEach(soften);
  performer.strike({ x: 0.5, y: 0.5 });
  vi.advanceTimersByTime(100);
  expect(sent.map(({ zones, method }) => method ?? zones[99].softness)).toEqual([
    0.2,
    0.4,
    'strike',
  ]);
});
