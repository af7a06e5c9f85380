import { Plus, Volume2, X } from 'lucide-react';
import { MAX_CHANNELS } from '../../../../wasm/protocol/engine';
import { useRig } from '../../../core';
import {
  describeTransducer,
  freeChannel,
  isInput,
  type Transducer,
  type TransducerKind,
} from '../../../rig/layout';
import { IconButton, LevelMeter, Section, Select } from '../../../ui/controls';
import { KINDS, meterOf, useEditor, useSelected } from '../editor';

const CHANNELS = Array.from({ length: MAX_CHANNELS }, (_, n) => n);

function Row({ transducer, index }: { transducer: Transducer; index: number }) {
  const editor = useEditor();
  const selected = useSelected() === index;
  const name = describeTransducer(transducer);
  const side = isInput(transducer) ? 'Input' : 'Output';
  const { icon: Icon } = KINDS[transducer.kind];
  return (
    <li
      className={`rig-row row rig-${transducer.kind}`}
      aria-current={selected}
      onPointerDown={() => editor.select(index)}
      onFocus={() => editor.select(index)}
    >
      <Icon aria-hidden />
      <Select
        label={`Channel of the ${name}`}
        options={CHANNELS.map((n) => [`${n}`, `${side} ${n + 1}`])}
        value={`${transducer.channel}`}
        onChange={(channel) => editor.assignChannel(index, Number(channel))}
      />
      <LevelMeter label={`Level of the ${name}`} first={meterOf(transducer)} />
      {!isInput(transducer) && (
        <IconButton
          icon={Volume2}
          label={`Test the ${name}`}
          onClick={() => editor.testTone(transducer)}
        />
      )}
      <IconButton icon={X} label={`Remove the ${name}`} onClick={() => editor.remove(index)} />
    </li>
  );
}

export function TransducerList({ kind }: { kind: TransducerKind }) {
  const editor = useEditor();
  const transducers = useRig(({ rig }) => rig.transducers);
  const full = useRig(({ rig }) => freeChannel(rig, kind) === undefined);
  const { title, hint } = KINDS[kind];
  const rows = transducers.flatMap((transducer, index) =>
    transducer.kind === kind ? [<Row key={index} transducer={transducer} index={index} />] : [],
  );
  const add = (
    <button
      className="small"
      aria-label={`Add ${kind}`}
      title={full ? `All ${MAX_CHANNELS} channels are taken.` : hint}
      disabled={full}
      onClick={() => editor.select(editor.addTransducer(kind))}
    >
      <Plus aria-hidden /> Add
    </button>
  );
  return (
    <Section title={title} extra={add}>
      {rows.length > 0 ? <ul className="rig-list">{rows}</ul> : <p className="note">{hint}</p>}
    </Section>
  );
}
