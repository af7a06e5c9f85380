import { Pointer, RotateCcw } from 'lucide-react';
import { useAudio, useChannelProblems, useCore, usePlay, useRig, useStore } from '../../../core';
import { FULL_DRIFT } from '../../../core/virtualTable';
import { fraction } from '../../../formats/parameter';
import { isPlain } from '../../../host/format';
import { validCalibration } from '../../../rig/calibration';
import type { Rig } from '../../../rig/rig';
import { Alert, Check, Slider } from '../../../ui/controls';
import { useEditor } from '../editor';

const rise = (factor: number) => `${Number((100 * (factor - 1)).toFixed(1))} %`;

const DRIFT = fraction(
  'Drift',
  `Ages the table. In full, its frequencies rise by ${rise(FULL_DRIFT.frequency)} and its damping by ${rise(FULL_DRIFT.damping)}.`,
);

function VirtualControls() {
  const { play, virtualTable } = useCore();
  const { drift, randomJumps } = useStore(virtualTable);
  return (
    <div className="row wrap loop-virtual" role="group" aria-label="Virtual table">
      <button className="primary" onClick={() => play.strike()}>
        <Pointer aria-hidden /> Tap the table
      </button>
      <button
        title="Give every pair a new round trip, as opening a sound card again does."
        onClick={virtualTable.restart}
      >
        <RotateCcw aria-hidden /> New delays
      </button>
      <Check
        label="Random jumps"
        hint="Every few seconds, one pair’s round trip changes."
        checked={randomJumps}
        onChange={(on) => virtualTable.setState({ randomJumps: on })}
      />
      <Slider
        parameter={DRIFT}
        value={drift}
        onChange={(to) => virtualTable.setState({ drift: to })}
      />
    </div>
  );
}

/** What is worth trying. The verdict says what has to be done. */
function advice(rig: Rig): string {
  const { stages } = rig;
  const virtual = rig.soundCard === 'virtual';
  if (!validCalibration(rig)) {
    if (isPlain(rig)) {
      return 'A table listens and speaks through one plate, so it hears itself and howls. The virtual table shows how that is stopped, with no hardware.';
    }
    return virtual
      ? 'Tap the table and raise the input gain until it howls. Then calibrate, so that its own sound can be subtracted.'
      : 'Tap the table, and see what the pickups hear.';
  }
  if (!stages.subtraction) {
    return 'Without subtraction, all that the table plays comes back in. Tap it, and lower the input gain until the howl stops.';
  }
  if (!stages.tracking) {
    return 'Without tracking, one jump of a delay makes subtraction worse than none.';
  }
  return virtual
    ? 'Tap the table and raise the input gain. Then switch stages off, or jump a delay, to hear what each one is for.'
    : 'Tap the table and watch the cancellation. If it has fallen since the calibration, calibrate again.';
}

export function Guide() {
  const { audio } = useCore();
  const editor = useEditor();
  const rig = useRig((state) => state.rig);
  const running = useAudio((state) => state.running);
  const muted = usePlay((play) => play.muted);
  const problems = useChannelProblems();
  return (
    <section className="panel loop-guide">
      <div className="row">
        <p className="grow">{muted ? 'Muted. Press M to unmute.' : advice(rig)}</p>
        {!running && <button onClick={audio.start}>Start the sound</button>}
        {isPlain(rig) && (
          <button className="primary" onClick={() => editor.applyPreset('paper', 'virtual')}>
            Try the virtual table
          </button>
        )}
      </div>
      {problems.map((problem) => (
        <Alert key={problem}>{problem}</Alert>
      ))}
      {rig.soundCard === 'virtual' && <VirtualControls />}
    </section>
  );
}
