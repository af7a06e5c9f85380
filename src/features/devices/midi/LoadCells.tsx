import { Plus, X } from 'lucide-react';
import type { CSSProperties } from 'react';
import { useCore, useFeature, useRig, useStore } from '../../../core';
import { MAX_LOAD_CELLS, MIDI_PARAMETERS, type MidiControl } from '../../../rig/midi';
import { IconButton, NumberField, Slider } from '../../../ui/controls';
import { createWeighing } from './weighing';

function LoadCell({ cell, index }: { cell: MidiControl; index: number }) {
  const core = useCore();
  const weighing = useFeature(createWeighing);
  const load = useStore(weighing, () => weighing.loadOn(cell));
  const name = `Load cell ${index + 1}`;
  const field = (key: keyof MidiControl) => (
    <>
      <span className="unit">{MIDI_PARAMETERS[key].label}</span>
      <NumberField
        parameter={MIDI_PARAMETERS[key]}
        value={cell[key]}
        onChange={(to) => core.rig.edit(({ midi }) => (midi.loadCells[index][key] = to))}
      />
    </>
  );
  return (
    <div className="row load-cell" role="group" aria-label={name}>
      {field('controller')}
      {field('channel')}
      <div
        className="meter grow"
        role="meter"
        aria-label={name}
        aria-valuenow={Math.round(100 * load)}
        style={{ '--level': load } as CSSProperties}
      />
      <IconButton
        icon={X}
        label={`Remove load cell ${index + 1}`}
        onClick={() => core.rig.edit(({ midi }) => midi.loadCells.splice(index, 1))}
      />
    </div>
  );
}

export function LoadCells() {
  const core = useCore();
  const weighing = useFeature(createWeighing);
  const midi = useRig(({ rig }) => rig.midi);
  const addCell = () =>
    core.rig.edit(({ midi: { loadCells } }) => {
      const { channel, controller } = loadCells.at(-1) ?? { channel: 16, controller: 6 };
      loadCells.push({ channel, controller: (controller + 1) % 128 });
    });
  return (
    <>
      <div className="row midi-heading">
        <h3 className="grow">Load cells</h3>
        <button className="small" title="What rests there now is no load." onClick={weighing.zero}>
          Zero
        </button>
        <IconButton
          icon={Plus}
          label="Add a load cell"
          disabled={midi.loadCells.length >= MAX_LOAD_CELLS}
          onClick={addCell}
        />
      </div>
      {midi.loadCells.map((cell, index) => (
        <LoadCell key={index} cell={cell} index={index} />
      ))}
      {(['fullScale', 'deadBand'] as const).map((key) => (
        <Slider
          key={key}
          parameter={MIDI_PARAMETERS[key]}
          value={midi[key]}
          onChange={(to) => core.rig.edit((rig) => (rig.midi[key] = to))}
        />
      ))}
    </>
  );
}
