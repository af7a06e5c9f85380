import { useMemo } from 'react';
import { useCore, useMappings, useScene } from '../../core';
import { rangeOf } from '../../formats/table/columns';
import { formatValue, formatWithUnit } from '../../formats/parameter';
import { outputAt } from '../../scene/data/mapping';
import { parameterOf, sourceName, type Mapping } from '../../scene/data/mappingSchema';
import { colorMapping, hasRowZones, VALUE_COLORS } from '../../scene/data/rowZones';
import { findColumn } from '../../scene/data/schema';
import type { Scene } from '../../scene/scene';
import { Headings } from '../controls';
import { formatDatum, lineColor, targetName } from './legendText';
import './legend.css';

function Entry({ scene, mapping }: { scene: Scene; mapping: Mapping }) {
  const { heard, amountOf } = useCore().mappings;
  const { row } = useMappings();
  const { source, input, output } = mapping;
  const parameter = parameterOf(mapping);
  const column = source.kind === 'column' ? source.column : undefined;
  const value = column ? findColumn(scene.data, column)?.values[row] : heard.latest(source)?.value;
  const known = typeof value === 'number';
  // Where each row has a zone of its own, an empty cell does not keep the last row's value.
  const amount = !known && hasRowZones(scene) ? undefined : amountOf(mapping);
  return (
    <tr>
      <th scope="row" className="clipped" title={sourceName(source)}>
        <i style={{ background: lineColor(scene.mappings, column) }} />
        {sourceName(source)}
      </th>
      <td className="quiet">{input.map(formatDatum).join(' to ')}</td>
      <td>{known ? formatDatum(value) : column ? 'empty' : 'waiting'}</td>
      <td title={parameter.hint}>→ {targetName(mapping.target)}</td>
      <td className="quiet">
        {formatValue(parameter, output[0])} to {formatWithUnit(parameter, output[1])}
      </td>
      <td>{amount === undefined ? '–' : formatWithUnit(parameter, outputAt(mapping, amount))}</td>
    </tr>
  );
}

function ColorScale({ scene }: { scene: Scene }) {
  const column = findColumn(scene.data, scene.data?.color);
  const range = useMemo(() => column && rangeOf(column), [column]);
  if (!column || !range || !hasRowZones(scene)) return null;
  const [low, high] = colorMapping(scene)?.input ?? range;
  return (
    <div className="row note">
      <span className="clipped">Colour: {column.name}</span>
      <span>{formatDatum(low)}</span>
      <span
        className="grow color-scale"
        style={{ background: `linear-gradient(to right, ${VALUE_COLORS.join()})` }}
      />
      <span>{formatDatum(high)}</span>
    </div>
  );
}

/** What maps to what, and where each mapping stands now. */
export function Legend() {
  const scene = useScene((state) => state.scene);
  if (scene.mappings.length === 0) {
    return <p className="section note">Nothing is mapped yet. The legend will appear here.</p>;
  }
  return (
    <div className="section">
      <table className="legend" aria-label="Legend">
        <thead>
          <Headings names={['Source', 'Range', 'Now', 'Parameter', 'Range', 'Now']} />
        </thead>
        <tbody>
          {scene.mappings.map((mapping, index) => (
            <Entry key={index} scene={scene} mapping={mapping} />
          ))}
        </tbody>
      </table>
      <ColorScale scene={scene} />
    </div>
  );
}
