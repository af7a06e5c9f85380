// The switch between a zone's own shape and a plate of free choice, and why the shape cannot be taken.

import { useMemo } from 'react';
import { useCore, useScene, useTableSize, useZone } from '../../core';
import { formatNumber } from '../../formats/parameter';
import { findCrossing } from '../../geometry/crossing';
import type { TableSize } from '../../plate/plate';
import { TOUCHING } from '../../plate/shape';
import type { Zone } from '../../scene/scene';
import { outlineOf, ownShapeProblem, sameOutline, withOwnShape } from '../../scene/zones/ownShape';
import { Check } from '../controls';

const PARTS: Record<string, string> = { holes: 'hole', supports: 'support', masses: 'mass' };

function troubleOf(zone: Zone, table: TableSize) {
  const problem = zone.ownShape && ownShapeProblem(zone);
  if (!problem) return undefined;
  const part = PARTS[problem.path[0]];
  const near = part ? undefined : findCrossing([zone.polygon], TOUCHING)?.near;
  const place = near?.map((share, axis) =>
    formatNumber(1000 * share * (axis ? table.width : table.length)),
  );
  const cause = part
    ? `A ${part} of the plate does not fit inside the zone`
    : place
      ? `The zone crosses itself near ${place.join(', ')} mm`
      : 'The zone is too thin for a plate';
  return { text: `${cause}, so its last good shape keeps sounding.`, crossed: Boolean(near) };
}

/** Why the selected zone does not sound as its own shape, although it should. */
export function useOwnShapeTrouble() {
  const [zone, table] = [useZone(), useTableSize()];
  return useMemo(() => troubleOf(zone, table), [zone, table]);
}

export function OwnShapeSwitch({ label }: { label: string }) {
  const { notices, scene, rig } = useCore();
  const zone = useZone();
  function set(own: boolean) {
    const next = withOwnShape({ ...zone, ownShape: own }, rig.current().size);
    scene.editZone((draft) => (own ? Object.assign(draft, next) : delete draft.ownShape));
    const plates = zone.layers.flatMap(({ models }) => models);
    if (
      !own ||
      !plates.some(({ outline }) => outline && !sameOutline(outline, outlineOf(zone.polygon)))
    )
      return;
    const text = 'The zone’s outline has replaced the plate’s. Undo brings that back.';
    notices.notify({ topic: 'own shape', kind: 'info', text });
  }
  return (
    <Check
      label={label}
      hint="On: the plate has the zone’s outline and its size on the table. Off: a plate of free choice is stretched over the zone."
      checked={zone.ownShape ?? false}
      onChange={set}
    />
  );
}

/** Goes above the controls of a plate's size and outline. A lone plate has no use for it. */
export function FollowsZone() {
  const { ownShape } = useZone();
  const divided = useScene(({ scene }) => scene.zones.length > 1);
  const trouble = useOwnShapeTrouble();
  if (!divided && !ownShape) return null;
  return (
    <>
      <OwnShapeSwitch label="Follow the zone’s shape" />
      {trouble && <p className="note warning">{trouble.text}</p>}
      {ownShape && <p className="note">Another size or outline here switches this off.</p>}
    </>
  );
}
