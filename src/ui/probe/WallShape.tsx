// What the stage shows of the wall and its force, in millimetres with y upwards.

import { useMemo, useRef } from 'react';
import { Meter } from '../../../wasm/protocol/engine';
import { ProbeMeter } from '../../../wasm/protocol/probe';
import { useSounding } from '../../core';
import { seededRandom } from '../../dsp/math';
import { strikePosition, WORKSPACE, type ProbeSettings } from '../../scene/probe/schema';
import type { Scene } from '../../scene/scene';
import { zonesAt } from '../../scene/zones/zones';
import { useMeters } from '../controls';
import { zoneColour } from '../table/zoneLook';

const HALF_LENGTH = 500 * WORKSPACE.height + 5;
const BACK = 500 * WORKSPACE.width + 14;
const STEP = 0.25;
/** The true relief would be less than a pixel high. */
const RELIEF_ZOOM = 3;
const COLOUR_BANDS = 48;
const ARROW = { perNewton: 5, longest: 45, head: 3 };

function outline(probe: ProbeSettings, tipRadius: number): string {
  const random = seededRandom(probe.seed);
  const points = [`${BACK},${HALF_LENGTH} ${BACK},${-HALF_LENGTH}`];
  for (let y = -HALF_LENGTH; y <= HALF_LENGTH; y += STEP) {
    const rib = Math.abs(Math.sin((Math.PI * y) / (1000 * probe.ribSpacing)));
    const groove = 1000 * probe.ribHeight * (1 - rib ** (2 - probe.ribSharpness));
    const relief = RELIEF_ZOOM * (groove + 2 * probe.roughness * (random() - 0.5));
    points.push(`${(1000 * probe.wall + tipRadius + relief).toFixed(2)},${y}`);
  }
  return points.join(' ');
}

/** From the bottom of the wall to its top, the colours of the zones that sound. */
const bandColours = (scene: Scene) =>
  Array.from({ length: COLOUR_BANDS }, (_, i) => {
    const y = ((2 * i + 1) / COLOUR_BANDS - 1) * (HALF_LENGTH / 1000);
    const hit = zonesAt(scene, strikePosition(scene.probe, y)).at(0);
    return hit ? zoneColour(hit.zone) : 'var(--line)';
  });

export function WallShape({ tipRadius }: { tipRadius: number }) {
  const scene = useSounding(({ mappings }) => mappings.soundingScene());
  const points = useMemo(() => outline(scene.probe, tipRadius), [scene.probe, tipRadius]);
  return (
    <g className="probe-wall">
      <linearGradient id="wall-zones" x2={0} y2={1}>
        {bandColours(scene).flatMap((colour, i) =>
          [i, i + 1].map((edge) => (
            <stop key={i + edge} offset={edge / COLOUR_BANDS} style={{ stopColor: colour }} />
          )),
        )}
      </linearGradient>
      <linearGradient id="wall-shade">
        <stop offset={0.1} stopOpacity={0} />
        <stop offset={1} stopOpacity={0.95} />
      </linearGradient>
      <polygon points={points} fill="url(#wall-zones)" />
      <polygon points={points} fill="url(#wall-shade)" />
    </g>
  );
}

/** The force that a hand would feel, from the middle of the tip. */
export function ForceArrow() {
  const arrow = useRef<SVGPathElement>(null);
  useMeters((meters) => {
    const [x, y] = meters.subarray(Meter.Probe + ProbeMeter.ForceX);
    const length = Math.min(Math.hypot(x, y) * ARROW.perNewton, ARROW.longest);
    const angle = Math.atan2(y, x);
    const towards = (turn: number, size: number) =>
      [Math.cos(angle + turn) * size, Math.sin(angle + turn) * size].map((v) => v.toFixed(1));
    const tip = towards(0, length + 2 * ARROW.head);
    const barbs = [-2.6, 2.6].map((turn) => `M${tip}l${towards(turn, ARROW.head)}`);
    const path = length > 0 ? `M0,0L${tip}${barbs.join('')}` : '';
    if (arrow.current?.getAttribute('d') !== path) arrow.current?.setAttribute('d', path);
  }, 30);
  return <path ref={arrow} className="force-arrow" />;
}
