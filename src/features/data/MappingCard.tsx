import { ArrowLeftRight, MoveHorizontal, X } from 'lucide-react';
import { useMemo } from 'react';
import { useFeature } from '../../core';
import { outlierNote } from '../../scene/data/inputRange';
import {
  parameterOf,
  SMOOTHING,
  sourceName,
  TARGETS,
  type Mapping,
} from '../../scene/data/mappingSchema';
import { findColumn } from '../../scene/data/schema';
import { SCENE_FIELDS } from '../../scene/fields';
import type { Scene } from '../../scene/scene';
import {
  Choice,
  Field,
  IconButton,
  NumberField,
  Slider,
  TypedField,
  typedNumber,
} from '../../ui/controls';
import { mappingTrouble, targetName } from '../../ui/legend/legendText';
import { zoneTitle } from '../../ui/table/zoneLook';
import { createDataEdits } from './edits';
import { SignalFields, SourceSelect } from './SourceFields';

const CURVE_NAMES = [
  ['linear', 'Linear'],
  ['log', 'Logarithmic'],
  ['square', 'Slow, then fast'],
  ['root', 'Fast, then slow'],
] as const;

const TARGET_NAMES = [...TARGETS.keys()].map((target) => [target, targetName(target)] as const);

const withEnd = ([from, to]: [number, number], end: number, value: number): [number, number] =>
  end ? [from, value] : [value, to];

export function MappingCard({ scene, index }: { scene: Scene; index: number }) {
  const { editMapping, removeMapping, retarget, setSource, wholeInput } =
    useFeature(createDataEdits);
  const mapping = scene.mappings[index];
  const { source, target, zone, input, output, curve, smoothing } = mapping;
  const parameter = parameterOf(mapping);
  const trouble = mappingTrouble(scene, mapping);
  const column = source.kind === 'column' ? findColumn(scene.data, source.column) : undefined;
  const outliers = useMemo(() => column && outlierNote(column, input), [column, input]);
  const edit = (changes: Partial<Mapping>) => editMapping(index, changes);
  const zones = scene.zones.map((one) => [one.id, zoneTitle(one)] as const);
  const gone = zone && !zones.some(([id]) => id === zone) ? [zone] : [];

  function inputEnd(end: number, label: string) {
    function take(text: string) {
      const value = typedNumber(text);
      if (!Number.isFinite(value)) return 'must be a number';
      edit({ input: withEnd(input, end, value) });
    }
    return <TypedField label={label} className="number" value={String(input[end])} take={take} />;
  }

  const outputEnd = (end: number, label: string) => (
    <NumberField
      label={label}
      parameter={parameter}
      value={output[end]}
      onChange={(value) => edit({ output: withEnd(output, end, value) })}
    />
  );

  return (
    <div className="section mapping" role="group" aria-label={`Mapping ${index + 1}`}>
      <Field label="Source">
        <SourceSelect
          label="Source"
          shown={sourceName(source)}
          onChange={(next) => setSource(index, next)}
        />
        <IconButton icon={X} label="Remove the mapping" onClick={() => removeMapping(index)} />
      </Field>
      <SignalFields source={source} onChange={(next) => edit({ source: next })} />
      <Field label="Input">
        {inputEnd(0, 'Input from')}
        <span className="unit">to</span>
        {inputEnd(1, 'Input to')}
        <IconButton
          icon={MoveHorizontal}
          label="Fit the input range to the source"
          onClick={() => edit({ input: wholeInput(source) })}
        />
      </Field>
      {outliers && <p className="note">{outliers}</p>}
      <Choice
        label="Parameter"
        options={TARGET_NAMES}
        value={target}
        onChange={(next) => retarget(index, next)}
      />
      <Field label={parameter.unit ? `Out, ${parameter.unit}` : 'Out'}>
        {outputEnd(0, 'Output from')}
        <span className="unit">to</span>
        {outputEnd(1, 'Output to')}
        <IconButton
          icon={ArrowLeftRight}
          label="Reverse the output range"
          onClick={() => edit({ output: [output[1], output[0]] })}
        />
      </Field>
      {(zones.length > 1 || zone) && !SCENE_FIELDS.has(target) && (
        <Choice
          label="Zone"
          options={[['', 'All zones'], ...gone, ...zones]}
          value={zone ?? ''}
          onChange={(id) => edit({ zone: id || undefined })}
        />
      )}
      <Choice
        label="Curve"
        options={CURVE_NAMES}
        value={curve}
        onChange={(curve) => edit({ curve })}
      />
      <Slider
        parameter={SMOOTHING}
        value={smoothing}
        onChange={(smoothing) => editMapping(index, { smoothing }, `smoothing ${index}`)}
      />
      {trouble && <p className="note warning">{trouble}</p>}
    </div>
  );
}
