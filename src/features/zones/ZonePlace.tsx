import { useFeature, useTableSize, useZone } from '../../core';
import { millimetres } from '../../formats/parameter';
import { boundsOf, type Bounds } from '../../geometry/polygon';
import { PLATE_PARAMETERS } from '../../scene/parameters';
import { stretched } from '../../scene/zones/reshape';
import { Field, NumberField } from '../../ui/controls';
import { createZoneEdits } from './edits';

const SHORTEST = PLATE_PARAMETERS.length.limits[0];

/** The selected zone's bounding box in millimetres, to read and to type. */
export function ZonePlace() {
  const { reshapeZone } = useFeature(createZoneEdits);
  const { polygon } = useZone();
  const { length, width } = useTableSize();
  const box = boundsOf(polygon);

  function field(key: keyof Bounds, label: string, side: number, min: number, max: number) {
    return (
      <NumberField
        parameter={millimetres(label, '', min, Number(max.toFixed(6)))}
        value={Number((box[key] * side).toFixed(4))}
        onChange={(metres) => reshapeZone(stretched(polygon, { ...box, [key]: metres / side }))}
      />
    );
  }

  return (
    <div className="zone-place">
      <Field label="Extent">
        {field('width', 'Extent along x', length, SHORTEST, length)}
        <span className="unit">×</span>
        {field('height', 'Extent along y', width, SHORTEST, width)}
        <span className="unit">mm</span>
      </Field>
      <Field label="Position">
        {field('left', 'Position from the left', length, 0, length * (1 - box.width))}
        <span className="unit">,</span>
        {field('bottom', 'Position from the front', width, 0, width * (1 - box.height))}
        <span className="unit">mm</span>
      </Field>
    </div>
  );
}
