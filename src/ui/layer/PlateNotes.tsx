import { useMemo } from 'react';
import { useBody, useBodyNoun, useCore, usePlate, useScene } from '../../core';
import { plateModes } from '../../plate/modes';
import { bodyModes } from '../../scene/body/modes';
import { parameterOf } from '../../scene/data/mappingSchema';
import './layer.css';

/** In Hz. Few adults hear more. */
const HIGHEST_HEARD = 16_000;

/** Says why the plate controls may seem to do nothing. It stays in view as they scroll. */
export function PlateNotes() {
  const { solutions } = useCore().solver;
  const plate = usePlate();
  const body = useBody();
  const noun = useBodyNoun();
  const lowest = useMemo(
    () => (body ? bodyModes(body, 1) : plateModes(plate, solutions, 1)).modes[0].frequency,
    [solutions, body, plate],
  );
  const mapped = useScene(({ scene, selection }) => {
    const here = scene.mappings.filter(
      ({ zone, target }) =>
        (zone ?? selection.zone) === selection.zone &&
        !target.startsWith(body ? 'plate/' : 'layer/body/'),
    );
    return [...new Set(here.map((mapping) => parameterOf(mapping).label))].join(', ');
  });
  return (
    <div className="plate-notes" aria-live="polite">
      {lowest > HIGHEST_HEARD && (
        <p className="note warning">
          This {noun} rings too high to hear.
          {!body && ` Make it larger or thinner, or free its ${plate.outline ? 'rim' : 'edges'}.`}
        </p>
      )}
      {mapped && <p className="note warning">Mappings in the Data view override: {mapped}.</p>}
    </div>
  );
}
