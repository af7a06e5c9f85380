import { FileAudio, Play, Repeat, Square } from 'lucide-react';
import { MAX_CHANNELS, Meter } from '../../../wasm/protocol/engine';
import { useAudio, useChannelProblems, useCore, useInput, useRig } from '../../core';
import { DEFAULT_INPUT, findDevice, inputStreamCount } from '../../host/format';
import {
  Alert,
  Field,
  FileButton,
  formatHertz,
  IconButton,
  LevelMeter,
  RetryAlert,
  RigSlider,
  Section,
  Select,
  useGuard,
} from '../../ui/controls';

const NONE = '';
const FILE = 'file:';

function Source() {
  const { audio, input } = useCore();
  const { available, file } = useInput();
  const wanted = useRig(({ rig }) => rig.inputDevices.at(0));
  const virtual = useRig(({ rig }) => rig.soundCard === 'virtual');
  const streams = useRig(({ rig }) => inputStreamCount(rig));
  // A table's inputs are set in the Rig view. Picking one microphone here would undo that.
  if (virtual) return <p className="grow">The virtual table</p>;
  if (audio.system.hasPorts) return <p className="grow">The rig’s inputs on {audio.system.name}</p>;
  if (streams > 1) return <p className="grow">The rig’s {streams} input pairs</p>;

  const devices = available.length > 0 ? [...available] : [DEFAULT_INPUT];
  const current = wanted && (findDevice(devices, wanted) ?? wanted);
  if (current && !devices.includes(current)) devices.push(current);
  return (
    <Select
      label="Input"
      options={[
        [NONE, 'No microphone'],
        ...devices.map(({ id, label }) => [id, label] as const),
        ...(file ? [[FILE, file.name] as const] : []),
      ]}
      value={current?.id ?? (file ? FILE : NONE)}
      onChange={(id) => input.choose(devices.find((device) => device.id === id))}
    />
  );
}

function FileTransport() {
  const { input } = useCore();
  const { playing, loop } = useInput();
  return (
    <>
      <IconButton
        icon={playing ? Square : Play}
        label={playing ? 'Stop the file' : 'Play the file'}
        onClick={() => input.setState({ playing: !playing })}
      />
      <IconButton
        icon={Repeat}
        label="Loop the file"
        aria-pressed={loop}
        onClick={() => input.setState({ loop: !loop })}
      />
    </>
  );
}

function InputStatus({ wanted }: { wanted: boolean }) {
  const { audio, input } = useCore();
  const { problem, live, file } = useInput();
  const { running, held } = useAudio();
  const virtual = useRig(({ rig }) => rig.soundCard === 'virtual');
  const shortages = useChannelProblems();
  const { ducking, hertz } = useGuard();
  if (problem) return <RetryAlert problem={problem} retry={input.retry} />;
  if (ducking > 0) {
    return (
      <p className="note error" role="status">
        The guard is ducking a howl{hertz > 0 && ` at ${formatHertz(hertz)}`}. Lower the input gain
        {virtual ? ', or calibrate the table in the Rig view.' : ' or the volume.'}
      </p>
    );
  }
  if (shortages.length > 0) {
    return <Alert>{shortages.join(' ')}</Alert>;
  }
  if (file) return null;
  if (virtual) return <p className="note">Strikes tap it. The Rig view has its controls.</p>;
  if (!wanted)
    return <p className="note">Pick a microphone and tap your desk, or drop an audio file.</p>;
  if (held || (!running && !audio.system.needsGesture))
    return <p className="note warning">Waiting for the sound card.</p>;
  if (!running) return <p className="note warning">Click anywhere to start listening.</p>;
  if (live === 0)
    return <p className="note">Waiting for the microphone. Allow it if the browser asks.</p>;
  return (
    <p className="note warning" role="status">
      Open loudspeakers can howl. Use headphones, or raise the gain slowly. M mutes.
    </p>
  );
}

export function InputSection() {
  const { audio, input } = useCore();
  const hasFile = useInput(({ file }) => file !== undefined);
  const chosen = useRig(({ rig }) => rig.inputDevices.length > 0 || rig.soundCard === 'virtual');
  const wanted = chosen || audio.system.hasPorts;
  const gateThreshold = useRig(({ rig }) => rig.gateThreshold);
  const missing = audio.system.missingSupport();
  if (missing) {
    return (
      <Section title="Input">
        <p className="note warning">{missing}</p>
      </Section>
    );
  }
  return (
    <Section title="Input">
      <div className="row">
        <Source />
        {hasFile && <FileTransport />}
        <FileButton accept="audio/*,.wav,.aif,.aiff,.aifc,.flac,.oga,.opus" open={input.playFile}>
          <FileAudio aria-hidden /> File
        </FileButton>
      </div>
      <InputStatus wanted={wanted} />
      {(wanted || hasFile) && (
        <>
          <Field label="Level">
            <LevelMeter
              label="Input level"
              first={Meter.Inputs}
              count={MAX_CHANNELS}
              mark={gateThreshold}
            />
          </Field>
          <RigSlider name="inputGain" />
          <RigSlider name="gateThreshold" />
        </>
      )}
    </Section>
  );
}
