// The probe on its linkage, and the wall. The drawing is in millimetres, with y upwards.

import { useEffect, useRef, type PointerEvent } from 'react';
import { useCore, useRig, useSounding, useStore } from '../../core';
import {
  anglesTowards,
  elbowsAt,
  handleAt,
  motorsOf,
  workspaceCentre,
  type Pair,
  type Pantograph,
} from '../../rig/pantograph';
import { WORKSPACE } from '../../scene/probe/schema';
import { reportsOf } from '../table/pointerContacts';
import { useProbeKeys } from './useProbeKeys';
import { ForceArrow, WallShape } from './WallShape';
import './stage.css';

const MM = 1000;
const TIP_RADIUS = 4.5;

function viewBox({ proximal, separation, centre }: Pantograph): string {
  const side = Math.max(WORKSPACE.width / 2 + 0.02, separation / 2 + proximal + 0.006);
  const top = WORKSPACE.height / 2 + 0.01;
  const bottom = Math.max(centre + 0.4 * proximal, top);
  return [-side, -top, 2 * side, top + bottom].map((metres) => metres * MM).join(' ');
}

function Linkage({ device, at }: { device: Pantograph; at: Pair }) {
  const [cx, cy] = workspaceCentre(device);
  const angles = anglesTowards(device, [at[0] + cx, at[1] + cy]);
  const drawn = ([x, y]: Pair): Pair => [(x - cx) * MM, (y - cy) * MM];
  const motors = motorsOf(device).map(drawn);
  const elbows = elbowsAt(device, angles).map(drawn);
  const handle = drawn(handleAt(device, angles) ?? [at[0] + cx, at[1] + cy]);
  return (
    <g className="linkage">
      <polyline className="base" points={motors.join(' ')} />
      {motors.map(([x, y], i) => (
        <circle key={i} className="motor" cx={x} cy={y} r={9} />
      ))}
      {elbows.map((elbow, i) => (
        <g key={i}>
          <polyline className="upper-arm" points={[motors[i], elbow].join(' ')} />
          <polyline className="forearm" points={[elbow, handle].join(' ')} />
        </g>
      ))}
      {[...motors, ...elbows].map(([x, y], i) => (
        <circle key={i} className="joint" cx={x} cy={y} r={1.8} />
      ))}
    </g>
  );
}

/** With the wall shown, the tip stays on its surface, and a thread leads to the hand inside. */
function Probe({ device, bare }: { device: Pantograph; bare: boolean }) {
  const { at, holder } = useStore(useCore().probe);
  const [x, y] = at;
  const wall = useSounding(({ mappings }) =>
    bare ? Infinity : mappings.soundingScene().probe.wall,
  );
  const tip = Math.min(x, wall);
  return (
    <>
      <Linkage device={device} at={[tip, y]} />
      <g transform={`translate(${tip * MM} ${y * MM})`}>
        {x > wall && <path className="thread" d={`M${TIP_RADIUS} 0h${(x - wall) * MM}`} />}
        {!bare && <ForceArrow />}
        <circle className="probe-tip" data-held={holder !== undefined} r={TIP_RADIUS} />
      </g>
    </>
  );
}

/** Keeps the probe active while it is mounted. `bare` shows nothing of the wall or the forces. */
export function ProbeStage({ bare = false }: { bare?: boolean }) {
  const { probe } = useCore();
  const device = useRig(({ rig }) => rig.pantograph);
  const world = useRef<SVGGElement>(null);
  const pointer = useRef<number>(undefined);
  const keys = useProbeKeys();
  useEffect(() => probe.show(bare), [probe, bare]);
  useEffect(() => () => probe.letGo('pointer'), [probe]);

  function follow({ nativeEvent: event }: PointerEvent): void {
    if (event.pointerId !== pointer.current) return;
    const toWorld = world.current?.getScreenCTM()?.inverse();
    for (const { clientX, clientY, timeStamp } of reportsOf(event)) {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toWorld);
      probe.move('pointer', [x / MM, y / MM], timeStamp);
    }
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0 || pointer.current !== undefined) return;
    pointer.current = event.pointerId;
    event.currentTarget.setPointerCapture(event.pointerId);
    follow(event);
  }

  function lift({ pointerId }: PointerEvent): void {
    if (pointerId !== pointer.current) return;
    pointer.current = undefined;
    probe.letGo('pointer');
  }

  return (
    <svg
      className="probe-stage"
      viewBox={viewBox(device)}
      role="application"
      aria-label="Probe. Drag it, or hold the arrow keys. The wall is on the right."
      tabIndex={0}
      onPointerDown={press}
      onPointerMove={follow}
      onPointerUp={lift}
      onLostPointerCapture={lift}
      {...keys}
    >
      <g ref={world} transform="scale(1 -1)">
        {!bare && <WallShape tipRadius={TIP_RADIUS} />}
        <Probe device={device} bare={bare} />
      </g>
    </svg>
  );
}
