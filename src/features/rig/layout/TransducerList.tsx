import { Plus, Volume2, X } from 'lucide-react';
import { MAX_CHANNELS } from '../../../../wasm/protocol/engine';
import { useFeature, useRig, useStore } from '../../../core';
import {
  describeTransducer,
  freeChannel,
  isInput,
  type Transducer,
  type TransducerKind,
} from '../../../rig/layout';
import { IconButton, LevelMeter, Section, Select } from '../../../ui/controls';
import { createRigView, KINDS, meterOf } from '../editor';
import { createRigEdits } from '../edits';

function Row({ transducer, index }: { transducer: Transducer; index: number }) {
  const edits = useFeature(createRigEdits);
  const editor = useFeature(createRigView);
  const selected = useStore(editor, (editor) => editor.selected === index);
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
        options={Array.from(
          { length: MAX_CHANNELS },
          (_, n) => [`${n}`, `${side} ${n + 1}`] as const,
        )}
        value={`${transducer.channel}`}
        onChange={(channel) => edits.assignChannel(index, Number(channel))}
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
  const edits = useFeature(createRigEdits);
  const editor = useFeature(createRigView);
  const transducers = useRig(({ rig }) => rig.transducers);
  const full = useRig(({ rig }) => freeChannel(rig, kind) === undefined);
  const rows = transducers.flatMap((transducer, index) =>
    transducer.kind === kind ? [<Row key={index} transducer={transducer} index={index} />] : [],
  );
  const add = (
    <button
      className="small"
      aria-label={`Add ${kind}`}
      title={full ? `All ${MAX_CHANNELS} channels are taken.` : KINDS[kind].hint}
      disabled={full}
      onClick={() => editor.select(edits.addTransducer(kind))}
    >
      <Plus aria-hidden /> Add
    </button>
  );
  return (
    <Section title={KINDS[kind].title} extra={add}>
      {rows.length > 0 ? (
        <ul className="rig-list">{rows}</ul>
      ) : (
        <p className="note">{KINDS[kind].hint}</p>
      )}
    </Section>
  );
}
