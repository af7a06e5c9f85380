import { Pointer, RotateCcw } from 'lucide-react';
import { useStore } from 'zustand';
import { useCore } from '../../../core/hooks';
import { FULL_DRIFT } from '../../../core/virtualTable';
import { fraction } from '../../../formats/parameter';
import { Check } from '../../../ui/controls/fields';
import { Slider } from '../../../ui/controls/Slider';

const rise = (factor: number) => `${Number((100 * (factor - 1)).toFixed(1))} %`;

const DRIFT = fraction(
  'Drift',
  `Ages the table. In full, its frequencies rise by ${rise(FULL_DRIFT.frequency)} and its damping by ${rise(FULL_DRIFT.damping)}.`,
);

export function VirtualControls() {
  const core = useCore();
  const { drift, randomJumps } = useStore(core.virtualTable);
  return (
    <div className="row wrap loop-virtual" role="group" aria-label="Virtual table">
      <button className="primary" onClick={() => core.play.strike()}>
        <Pointer aria-hidden /> Tap the table
      </button>
      <button
        title="Give every pair a new round trip, as opening a sound card again does."
        onClick={core.virtualTable.restart}
      >
        <RotateCcw aria-hidden /> New delays
      </button>
      <Check
        label="Random jumps"
        hint="Every few seconds, one pair’s round trip changes."
        checked={randomJumps}
        onChange={(on) => core.virtualTable.setState({ randomJumps: on })}
      />
      <Slider
        parameter={DRIFT}
        value={drift}
        onChange={(amount) => core.virtualTable.setState({ drift: amount })}
      />
    </div>
  );
}
