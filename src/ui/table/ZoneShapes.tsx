import { useScene } from '../../state/scene';

export function ZoneShapes() {
  const zones = useScene(({ scene }) => scene.zones);
  return (
    <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
      {zones.map(({ id, polygon, color }) => (
        <polygon
          key={id}
          points={polygon.map(([x, y]) => `${x},${1 - y}`).join(' ')}
          fill={color ?? '#345'}
        />
      ))}
    </svg>
  );
}
