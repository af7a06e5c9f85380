import { memo, useEffect, useMemo, useState } from 'react';
import { useCore, useScene, useZone } from '../../core';
import type { Point, Zone } from '../../scene/scene';
import { zonesAt } from '../../scene/zones/zones';
import { useDrawing } from './drawing';
import { placeLabels } from './labels';
import { TablePicture } from './TablePicture';
import { Textures } from './Textures';
import { isLight, zoneColour, zoneTexture } from './zoneLook';

/** Beyond this many zones, each is too small to show a texture. */
const MOST_TEXTURED = 128;
const MOST_GLOWS = 12;
/** The Gaussian blur with the same spread as a soft border of width 1. */
const BLUR = 1 / Math.sqrt(20);

/** A zone does not fade at the table's edge, so its blur must start beyond it. */
const overhanging = ({ polygon, softness }: Zone) =>
  polygon.map(
    (point) => point.map((v) => (v === 0 ? -softness : v === 1 ? 1 + softness : v)) as Point,
  );

const Shape = memo(function Shape({ zone, textured }: { zone: Zone; textured: boolean }) {
  const points = useDrawing().svgPoints(overhanging(zone));
  const texture = textured && zoneTexture(zone);
  return (
    <>
      <polygon data-zone={zone.id} points={points} fill={zoneColour(zone)} />
      {texture && <polygon points={points} fill={`url(#zone-${texture})`} stroke="none" />}
    </>
  );
});

/** Consecutive zones that are equally soft share one blur, which is quick and leaves no seam. */
function runsOfSoftness(zones: Zone[]): Zone[][] {
  const runs: Zone[][] = [];
  for (const zone of zones) {
    const last = runs.at(-1);
    if (last?.[0].softness === zone.softness) last.push(zone);
    else runs.push([zone]);
  }
  return runs;
}

function Fills({ zones }: { zones: Zone[] }) {
  const { width, height } = useDrawing();
  return runsOfSoftness(zones).map((run, index) => {
    const blur = BLUR * run[0].softness;
    const id = `zone-blur-${index}`;
    return (
      <g
        key={index}
        className={blur ? undefined : 'crisp'}
        filter={blur ? `url(#${id})` : undefined}
      >
        {blur > 0 && (
          <filter
            id={id}
            filterUnits="userSpaceOnUse"
            x="-50%"
            y="-50%"
            width="200%"
            height="200%"
            colorInterpolationFilters="sRGB"
          >
            <feGaussianBlur stdDeviation={`${blur * width} ${blur * height}`} />
          </filter>
        )}
        {run.map((zone) => (
          <Shape key={zone.id} zone={zone} textured={zones.length <= MOST_TEXTURED} />
        ))}
      </g>
    );
  });
}

function Names({ zones }: { zones: Zone[] }) {
  const drawing = useDrawing();
  const labels = useMemo(() => placeLabels(zones, drawing), [zones, drawing]);
  return labels.map(({ zone, centre, size }) => {
    const [x, y] = drawing.drawn(centre);
    const className = isLight(zoneColour(zone)) ? 'on-light' : undefined;
    return (
      <text key={zone.id} x={x} y={y} fontSize={size} className={className}>
        {zone.name}
      </text>
    );
  });
}

function SelectionOutline() {
  const { frame, svgPoints } = useDrawing();
  const points = svgPoints(useZone().polygon);
  return (
    <svg {...frame} className="zone-selection">
      <polygon points={points} />
      <polygon points={points} />
    </svg>
  );
}

/** Each glow is an element of its own, so that it fades without the zones being drawn again. */
function Glows() {
  const { play, scene } = useCore();
  const { frame, svgPoints } = useDrawing();
  const [glows, setGlows] = useState<{ key: number; zone: Zone; gain: number }[]>([]);
  useEffect(() => {
    let key = 0;
    return play.onStrike(({ position }) => {
      const hits = zonesAt(scene.current(), position);
      const fresh = hits.map(({ zone, gain }) => ({ key: key++, zone, gain }));
      const stays = ({ zone }: { zone: Zone }) => !hits.some((hit) => hit.zone === zone);
      setGlows((old) => [...old.filter(stays), ...fresh].slice(-MOST_GLOWS));
    });
  }, [play, scene]);
  return glows.map(({ key, zone, gain }) => (
    <svg
      key={key}
      {...frame}
      className="zone-glow"
      onAnimationEnd={() => setGlows((old) => old.filter((glow) => glow.key !== key))}
    >
      <polygon points={svgPoints(zone.polygon)} opacity={gain} />
    </svg>
  ));
}

export const ZoneShapes = memo(function ZoneShapes() {
  const zones = useScene(({ scene }) => scene.zones);
  const background = useScene(({ scene }) => scene.background !== undefined);
  const { frame } = useDrawing();
  return (
    <>
      <TablePicture />
      <svg {...frame} className={background ? 'zone-shapes over-picture' : 'zone-shapes'}>
        <Textures />
        <g className="zone-fills">
          <Fills zones={zones} />
        </g>
        <Names zones={zones} />
      </svg>
      {zones.length > 1 && <SelectionOutline />}
      <Glows />
    </>
  );
});
