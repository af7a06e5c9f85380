import { useCore, useFeature, useInput, useRig } from '../../../core';
import { findDevice } from '../../../host/format';
import { inputChannelCount } from '../../../rig/layout';
import { Choice, Section, Select } from '../../../ui/controls';
import { createRigEdits, splitPairs } from '../edits';

const NONE = '';

function PairChoice({ pair }: { pair: number }) {
  const core = useCore();
  const edits = useFeature(createRigEdits);
  const available = useInput((input) => input.available);
  const chosen = useRig(({ rig }) => rig.inputDevices);
  const wanted = chosen.at(pair);
  const current = wanted && (findDevice(available, wanted) ?? wanted);
  const devices = current && !available.includes(current) ? [...available, current] : available;
  return (
    <fieldset disabled={pair > chosen.length}>
      <Choice
        label={`Inputs ${2 * pair + 1}–${2 * pair + 2}`}
        options={[[NONE, 'No device'], ...devices.map(({ id, label }) => [id, label] as const)]}
        value={current?.id ?? NONE}
        onChange={(id) => {
          edits.assignDevice(
            pair,
            devices.find((device) => device.id === id),
          );
          core.audio.start();
        }}
      />
    </fieldset>
  );
}

function InputDevices() {
  const core = useCore();
  const { available, problem } = useInput();
  const count = useRig(({ rig }) => Math.ceil(inputChannelCount(rig) / 2));
  const chosen = useRig(({ rig }) => rig.inputDevices);
  const pairs = splitPairs(available).slice(0, count);
  return (
    <>
      {Array.from({ length: count }, (_, pair) => (
        <PairChoice key={pair} pair={pair} />
      ))}
      {available.length === 0 && count > 0 && (
        <button
          onClick={() =>
            void core.notices.attempt('devices', 'No inputs were found.', () =>
              core.input.findDevices({ ask: true }),
            )
          }
        >
          Find input devices
        </button>
      )}
      {pairs.some(({ label }, pair) => chosen.at(pair)?.label !== label) && (
        <button onClick={() => core.rig.edit((rig) => (rig.inputDevices = pairs))}>
          Use the pairs from setup-audio
        </button>
      )}
      {problem && (
        <div className="row" role="alert">
          <p className="note error grow">{problem}</p>
          <button onClick={core.input.retry}>Try again</button>
        </div>
      )}
    </>
  );
}

export function SoundCardSection() {
  const core = useCore();
  const soundCard = useRig(({ rig }) => rig.soundCard);
  return (
    <Section title="Sound card">
      <div className="row">
        <Select
          label="Sound card"
          options={[
            ['system', 'The system’s devices'],
            ['virtual', 'Virtual table'],
          ]}
          value={soundCard}
          onChange={(to) => core.rig.edit((rig) => (rig.soundCard = to))}
        />
      </div>
      {soundCard === 'system' ? (
        <InputDevices />
      ) : (
        <p className="note">
          A simulated Dibond plate, built as drawn, stands in for the card. Your loudspeakers play
          what you would hear beside it.
        </p>
      )}
    </Section>
  );
}
