import { useCore, useInput, useRig } from '../../../core';
import { findDevice } from '../../../host/format';
import { inputChannelCount } from '../../../rig/layout';
import { Choice, RetryAlert, Section, Select } from '../../../ui/controls';
import { useEditor } from '../editor';
import { splitPairs } from '../edits';
import { JackPorts } from './JackPorts';

const NONE = '';

function PairChoice({ pair }: { pair: number }) {
  const { audio } = useCore();
  const editor = useEditor();
  const available = useInput((input) => input.available);
  const chosen = useRig(({ rig }) => rig.inputDevices);
  const wanted = chosen.at(pair);
  const current = wanted && (findDevice(available, wanted) ?? wanted);
  const devices = current && !available.includes(current) ? [...available, current] : available;
  function choose(id: string) {
    const device = devices.find((one) => one.id === id);
    editor.assignDevice(pair, device);
    audio.start();
  }
  return (
    <fieldset disabled={pair > chosen.length}>
      <Choice
        label={`Inputs ${2 * pair + 1}–${2 * pair + 2}`}
        options={[[NONE, 'No device'], ...devices.map(({ id, label }) => [id, label] as const)]}
        value={current?.id ?? NONE}
        onChange={choose}
      />
    </fieldset>
  );
}

function InputDevices() {
  const { input, notices } = useCore();
  const { edit } = useCore().rig;
  const { available, problem } = useInput();
  const count = useRig(({ rig }) => Math.ceil(inputChannelCount(rig) / 2));
  const chosen = useRig(({ rig }) => rig.inputDevices);
  const pairs = splitPairs(available).slice(0, count);
  const find = () =>
    void notices.attempt('devices', 'No inputs were found.', () =>
      input.findDevices({ ask: true }),
    );
  return (
    <>
      {Array.from({ length: count }, (_, pair) => (
        <PairChoice key={pair} pair={pair} />
      ))}
      {available.length === 0 && count > 0 && <button onClick={find}>Find input devices</button>}
      {pairs.some(({ label }, pair) => chosen.at(pair)?.label !== label) && (
        <button onClick={() => edit((rig) => (rig.inputDevices = pairs))}>
          Use the pairs from setup-audio
        </button>
      )}
      {problem && <RetryAlert problem={problem} retry={input.retry} />}
    </>
  );
}

export function SoundCardSection() {
  const { edit } = useCore().rig;
  const { name, hasPorts } = useCore().audio.system;
  const soundCard = useRig(({ rig }) => rig.soundCard);
  const Devices = hasPorts ? JackPorts : InputDevices;
  return (
    <Section title="Sound card">
      <div className="row">
        <Select
          label="Sound card"
          options={[
            ['system', hasPorts ? name : 'The system’s devices'],
            ['virtual', 'Virtual table'],
          ]}
          value={soundCard}
          onChange={(to) => edit((rig) => (rig.soundCard = to))}
        />
      </div>
      {soundCard === 'system' ? (
        <Devices />
      ) : (
        <p className="note">
          A simulated Dibond plate, built as drawn, stands in for the card. Your loudspeakers play
          what you would hear beside it.
        </p>
      )}
    </Section>
  );
}
