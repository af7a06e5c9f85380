import { FolderOpen, Mic, Sparkles, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useCore, useFeature } from '../../core';
import { DEFAULT_INPUT } from '../../host/format';
import type { InputDevice } from '../../rig/rig';
import { Alert, FileButton, LevelBar, meterDb, Section, Select } from '../../ui/controls';
import { createLearning, useLearning, type LearnState } from './learn';
import { createMaterialForm } from './material/form';

function Level() {
  const { peak = 0, threshold } = useLearning(({ hearing }) => hearing) ?? {};
  const mark = threshold ? meterDb(threshold) : undefined;
  return <LevelBar label="Microphone level" db={meterDb(peak)} mark={mark} />;
}

/** Shown once there is a choice. Browsers name their microphones only after one was allowed. */
function Microphones() {
  const { system } = useCore().audio;
  const learning = useFeature(createLearning);
  const microphone = useLearning((state) => state.microphone);
  const listening = useLearning(({ busy }) => busy === 'listening');
  const [found, setFound] = useState<InputDevice[]>([]);
  useEffect(() => void system.inputDevices().then(setFound), [system, listening]);
  const devices = [DEFAULT_INPUT, ...found.filter(({ id }) => id !== DEFAULT_INPUT.id)];
  if (devices.length < 3 && microphone === DEFAULT_INPUT) return null;
  function choose(chosen: string) {
    learning.setState({ microphone: devices.find(({ id }) => id === chosen) ?? DEFAULT_INPUT });
    if (listening) void learning.fromMicrophone();
  }
  const options = devices.map(({ id, label }) => [id, label] as const);
  return <Select label="Microphone" options={options} value={microphone.id} onChange={choose} />;
}

function statusOf({ busy, hearing }: LearnState): string | undefined {
  if (busy !== 'listening') return busy && 'Finding the modes…';
  if (!hearing) return 'Opening the microphone…';
  if (hearing.triggered) return 'Recording. Let it ring…';
  return hearing.threshold
    ? 'Tap the object now. The app is muted meanwhile.'
    : 'Listening to the room…';
}

export function TapSection() {
  const learning = useFeature(createLearning);
  const form = useFeature(createMaterialForm);
  const busy = useLearning((state) => state.busy);
  const problem = useLearning((state) => state.problem);
  const status = useLearning(statusOf);
  return (
    <Section title="Learn from a tap">
      <button
        className={busy ? undefined : 'primary'}
        onClick={busy ? learning.cancel : learning.fromMicrophone}
      >
        {busy ? <X aria-hidden /> : <Mic aria-hidden />}
        {busy ? 'Cancel' : 'Record a tap'}
      </button>
      <Microphones />
      <div className="row learn-pair">
        <FileButton
          accept="audio/*,.wav,.aif,.aiff,.aifc,.flac,.oga,.opus"
          open={learning.fromFile}
        >
          <FolderOpen aria-hidden /> Open a file
        </FileButton>
        <button title="A tap synthesised in the page" onClick={form.learnExample}>
          <Sparkles aria-hidden /> Try an example
        </button>
      </div>
      {busy === 'listening' && <Level />}
      <p className="note warning" role="status">
        {status}
      </p>
      {problem && <Alert>{problem}</Alert>}
    </Section>
  );
}
