import { Pointer, Undo2 } from 'lucide-react';
import { useBodyNoun, useChosenRank, useCore, useModes, usePlay } from '../../core/hooks';
import { modeName } from '../charts/modeText';
import { SLOWER_AT_FIRST } from './motion';

const digits = (value: number, maximumSignificantDigits: number) =>
  value.toLocaleString('en', { maximumSignificantDigits }).replaceAll(',', '\u202f');

const pace = (slowdown: number) =>
  slowdown >= 1
    ? `Slowed ${digits(SLOWER_AT_FIRST * slowdown, 2)}×, then ${digits(slowdown, 2)}×`
    : `Sped up ${digits(1 / slowdown, 2)}×`;

function ModeCaption({ rank }: { rank: number }) {
  const core = useCore();
  const mode = useModes().modes[rank];
  const { frequency, t60 } = mode;
  const noun = useBodyNoun();
  return (
    <div className="plate-caption">
      <p>
        <strong>Mode {modeName(mode)}</strong> · {digits(frequency, 4)} Hz · T60 {digits(t60, 3)} s
      </p>
      <button onClick={() => core.play.chooseMode()}>
        <Undo2 aria-hidden /> Whole {noun}
      </button>
    </div>
  );
}

/** Says what the picture shows or, before the first strike, what to do. */
export function Caption({ slowdown }: { slowdown?: number }) {
  const rank = useChosenRank();
  const noun = useBodyNoun();
  const struck = usePlay((play) => play.struck);
  if (rank !== undefined) return <ModeCaption rank={rank} />;
  if (!struck) {
    return (
      <p className="invitation">
        <Pointer aria-hidden /> Click the {noun} to strike it
      </p>
    );
  }
  if (slowdown === undefined) return null;
  return <p className="plate-caption">{pace(slowdown)} · height enlarged, decay hastened</p>;
}
