import { FolderOpen, Mic, Sparkles, X } from 'lucide-react';
import { useEffect, useState, type CSSProperties } from 'react';
import { DEFAULT_INPUT, listInputDevices } from '../../host/browser/capture';
import { clamp, gainToDb } from '../../dsp/math';
import type { InputDevice } from '../../rig/rig';
import { cancelLearning, learnFromFile, learnFromMicrophone, useLearn } from './learn';
import { learnExampleWithPlate } from './material/form';
import { FileButton, Section, Select } from '../../ui/controls/fields';

const FLOOR_DB = -72;
const HOT_DB = -1.5;

const inDb = (gain: number) => Math.round(clamp(gainToDb(gain), FLOOR_DB, 0));
const share = (gain: number) => 1 - inDb(gain) / FLOOR_DB;

function Level() {
  const { peak = 0, threshold } = useLearn(({ hearing }) => hearing) ?? {};
  return (
    <div
      className={inDb(peak) > HOT_DB ? 'meter hot' : 'meter'}
      role="meter"
      aria-label="Microphone level"
      aria-valuemin={FLOOR_DB}
      aria-valuemax={0}
      aria-valuenow={inDb(peak)}
      style={{ '--level': share(peak) } as CSSProperties}
    >
      {threshold && <i style={{ left: `${100 * share(threshold)}%` }} />}
    </div>
  );
}

/** Shown once there is a choice. Browsers name their microphones only after one was allowed. */
function Microphones() {
  const microphone = useLearn((state) => state.microphone);
  const listening = useLearn(({ busy }) => busy === 'listening');
  const [found, setFound] = useState<InputDevice[]>([]);
  useEffect(() => void listInputDevices().then(setFound), [listening]);
  const devices = [DEFAULT_INPUT, ...found.filter(({ id }) => id !== DEFAULT_INPUT.id)];
  if (devices.length < 3 && microphone === DEFAULT_INPUT) return null;
  function choose(chosen: string) {
    useLearn.setState({ microphone: devices.find(({ id }) => id === chosen) ?? DEFAULT_INPUT });
    if (listening) void learnFromMicrophone();
  }
  const options = devices.map(({ id, label }) => [id, label] as const);
  return <Select label="Microphone" options={options} value={microphone.id} onChange={choose} />;
}

function useStatus(): string | undefined {
  return useLearn(({ busy, hearing }) => {
    if (busy !== 'listening') return busy && 'Finding the modes…';
    if (!hearing) return 'Opening the microphone…';
    if (hearing.triggered) return 'Recording. Let it ring…';
    return hearing.threshold
      ? 'Tap the object now. The app is muted meanwhile.'
      : 'Listening to the room…';
  });
}

export function TapSection() {
  const busy = useLearn((state) => state.busy);
  const problem = useLearn((state) => state.problem);
  const status = useStatus();
  return (
    <Section title="Learn from a tap">
      <button
        type="button"
        className={busy ? undefined : 'primary'}
        onClick={busy ? cancelLearning : learnFromMicrophone}
      >
        {busy ? <X aria-hidden /> : <Mic aria-hidden />}
        {busy ? 'Cancel' : 'Record a tap'}
      </button>
      <Microphones />
      <div className="row learn-pair">
        <FileButton accept="audio/*,.wav" open={learnFromFile}>
          <FolderOpen aria-hidden /> Open a file
        </FileButton>
        <button type="button" title="A tap synthesised in the page" onClick={learnExampleWithPlate}>
          <Sparkles aria-hidden /> Try an example
        </button>
      </div>
      {busy === 'listening' && <Level />}
      <p className="note warning" role="status">
        {status}
      </p>
      {problem && (
        <p className="note error" role="alert">
          {problem}
        </p>
      )}
    </Section>
  );
}
