import { FolderOpen } from 'lucide-react';
import { useCore } from '../../core';
import { millimetres, wholeNumber } from '../../formats/parameter';
import { ringsOf } from '../../geometry/region';
import { FileButton, NumberField } from '../controls';
import {
  BORE,
  boreOf,
  MOST_SIDES,
  presetOf,
  presetRegion,
  PRESETS,
  presetShape,
  withBore,
  type Preset,
} from './presets';
import type { ShapeProps } from './shape';
import './shape.css';

const SIDES = wholeNumber('Sides', 'Of the regular polygon.', 3, MOST_SIDES);

function PresetIcon({ preset }: { preset: Preset }) {
  const height = { rectangle: 14, ellipse: 14, triangle: 18, polygon: 17 }[preset as string] ?? 20;
  const place = ([x, y]: number[]) =>
    [2 + 20 * x, 12 + height * (0.5 - y)].map((v) => v.toFixed(2));
  const path = ringsOf(presetRegion(preset)).map((ring) => `M${ring.map(place).join(' ')}Z`);
  return (
    <svg viewBox="0 0 24 24" aria-hidden>
      <path d={path.join('')} />
    </svg>
  );
}

const ICONS = PRESETS.map((preset) => <PresetIcon key={preset} preset={preset} />);

/** A button for each preset, and the one number that a ring or a polygon has besides its size. */
export function ShapePicker({ value, onChange }: ShapeProps) {
  const current = presetOf(value);
  const { length, outline } = value;
  return (
    <div className="row shape-picker" role="group" aria-label="Shape">
      {PRESETS.map((preset, i) => {
        const label = preset[0].toUpperCase() + preset.slice(1);
        return (
          <button
            key={preset}
            className="icon"
            aria-label={label}
            title={label}
            aria-pressed={preset === current}
            onClick={() => preset !== current && onChange(presetShape(preset, value))}
          >
            {ICONS[i]}
          </button>
        );
      })}
      {current === 'polygon' && (
        <label className="row">
          <NumberField
            parameter={SIDES}
            value={outline?.length ?? 4}
            onChange={(sides) => onChange(presetShape('polygon', value, sides))}
          />
          <span className="unit">sides</span>
        </label>
      )}
      {current === 'ring' && (
        <label className="row">
          <NumberField
            parameter={millimetres('Hole', '', BORE.least * length, BORE.most * length)}
            value={boreOf(value) * length}
            onChange={(diameter) => onChange(withBore(value, diameter / length))}
          />
          <span className="unit">mm hole</span>
        </label>
      )}
    </div>
  );
}

/** Takes the shape from an SVG file, and says in a notice what was assumed or left out. */
export function SvgButton(props: ShapeProps) {
  const { notices } = useCore();
  const open = async (file: File) => (await import('./svgFiles')).openSvg(file, props, notices);
  return (
    <FileButton accept=".svg,image/svg+xml" open={open}>
      <FolderOpen aria-hidden />
      <span className="visually-hidden">Open</span> SVG
    </FileButton>
  );
}
