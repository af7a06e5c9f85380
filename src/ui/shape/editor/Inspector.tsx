// The chosen part in numbers.

import { Plus, Trash2 } from 'lucide-react';
import { millimetres, type Parameter } from '../../../formats/parameter';
import type { Point } from '../../../geometry/polygon';
import { POINT_MASS } from '../../../scene/parameters';
import { IconButton, NumberField, Select } from '../../controls';
import { addCorner, remove } from './commands';
import { isCircle } from './grips';
import { keyOf, moved, namesOf, placeOf, resized, sizeOf, type Part } from './parts';
import type { Editing } from './useEditing';

const AXES = [
  millimetres('x', 'From the left end of the plate.', -50, 50),
  millimetres('y', 'From the bottom end of the plate.', -50, 50),
];
const DIAMETER = millimetres('Diameter', 'Of the hole.', 1e-4, 50);
const SIZE = { ...DIAMETER, label: 'Size', hint: 'The hole’s greater extent.' };

function Measure(props: { parameter: Parameter; value: number; onChange(value: number): void }) {
  const { label, hint, unit } = props.parameter;
  return (
    <label className="row" title={hint}>
      {label}
      <NumberField {...props} />
      <span className="unit">{unit}</span>
    </label>
  );
}

function PartFields({ editing, part }: { editing: Editing; part: Part }) {
  const { sketch, apply } = editing;
  const [place, size] = [placeOf(sketch, part), sizeOf(sketch, part)];
  return (
    <>
      {AXES.map((parameter, axis) => (
        <Measure
          key={axis}
          parameter={parameter}
          value={Number(place[axis].toFixed(6))}
          onChange={(to) => apply(moved(sketch, part, place.with(axis, to) as Point))}
        />
      ))}
      {size !== undefined && (
        <Measure
          parameter={
            part.kind === 'mass' ? POINT_MASS : isCircle(sketch.holes[part.index]) ? DIAMETER : SIZE
          }
          value={size}
          onChange={(to) => apply(resized(sketch, part, to))}
        />
      )}
      {part.kind === 'corner' && (
        <IconButton icon={Plus} label="Add a corner (A)" onClick={() => addCorner(editing)} />
      )}
      <IconButton icon={Trash2} label="Remove (Delete)" onClick={() => remove(editing)} />
    </>
  );
}

export function Inspector({ editing, parts }: { editing: Editing; parts: Part[] }) {
  const { part, choose } = editing;
  const names = namesOf(parts);
  const options = parts.map((each, i) => [keyOf(each), names[i]] as const);
  return (
    <div className="row wrap shape-inspector">
      <Select
        label="Part"
        options={[['', 'No part chosen'], ...options]}
        value={keyOf(part)}
        onChange={(key) => choose(parts.find((each) => keyOf(each) === key))}
      />
      {part && <PartFields editing={editing} part={part} />}
      <span className="visually-hidden" aria-live="polite">
        {options.find(([key]) => key === keyOf(part))?.[1]}
      </span>
    </div>
  );
}
