import { Plus, Volume2, X } from 'lucide-react';
import { MAX_CHANNELS } from '../../../../wasm/protocol/engine';
import { describeTransducer, freeChannel, isInput } from '../../../rig/layout';
import type { Transducer, TransducerKind } from '../../../rig/layout';
import { useRig } from '../../../core/rig';
import { addTransducer, assignChannel } from '../edits';
import { IconButton, Section, Select } from '../../../ui/controls/fields';
import { LevelMeter } from '../../../ui/controls/LevelMeter';
import { KINDS, meterOf, remove, select, testTone, useRigEditor } from '../editor';

function Row({ transducer, index }: { transducer: Transducer; index: number }) {
  const selected = useRigEditor((editor) => editor.selected === index);
  const name = describeTransducer(transducer);
  const side = isInput(transducer) ? 'Input' : 'Output';
  const { icon: Icon } = KINDS[transducer.kind];
  return (
    <li
      className={`rig-row row rig-${transducer.kind}`}
      aria-current={selected}
      onPointerDown={() => select(index)}
      onFocus={() => select(index)}
    >
      <Icon aria-hidden />
      <Select
        label={`Channel of the ${name}`}
        options={Array.from(
          { length: MAX_CHANNELS },
          (_, n) => [`${n}`, `${side} ${n + 1}`] as const,
        )}
        value={`${transducer.channel}`}
        onChange={(channel) => assignChannel(index, Number(channel))}
      />
      <LevelMeter label={`Level of the ${name}`} first={meterOf(transducer)} />
      {!isInput(transducer) && (
        <IconButton
          icon={Volume2}
          label={`Test the ${name}`}
          onClick={() => testTone(transducer)}
        />
      )}
      <IconButton icon={X} label={`Remove the ${name}`} onClick={() => remove(index)} />
    </li>
  );
}

export function TransducerList({ kind }: { kind: TransducerKind }) {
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
      onClick={() => select(addTransducer(kind))}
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
