import { useRef, type CSSProperties, type Ref } from 'react';
import { clamp, gainToDb } from '../../dsp/math';
import { useMeters } from './useMeters';

const FLOOR_DB = -72;
const HOT_DB = -1.5;

/** A level in whole dB, as far as a meter shows it. */
export const meterDb = (gain: number) => Math.round(clamp(gainToDb(gain), FLOOR_DB, 0));

/** How much of a meter a level fills. */
export const meterShare = (db: number) => clamp(1 - db / FLOOR_DB, 0, 1);

/** `mark` is a second level to point out, also in dB. */
export function LevelBar(props: {
  label: string;
  db: number;
  mark?: number;
  ref?: Ref<HTMLDivElement>;
}) {
  const { label, db, mark, ref } = props;
  return (
    <div
      ref={ref}
      className={db > HOT_DB ? 'meter grow hot' : 'meter grow'}
      role="meter"
      aria-label={label}
      aria-valuemin={FLOOR_DB}
      aria-valuemax={0}
      aria-valuenow={db}
      style={{ '--level': meterShare(db) } as CSSProperties}
    >
      {mark !== undefined && <i style={{ left: `${100 * meterShare(mark)}%` }} />}
    </div>
  );
}

interface Props {
  label: string;
  /** It shows the highest of `count` meters from `first` on. */
  first: number;
  count?: number;
  /** A level to mark, in dB. */
  mark?: number;
}

/** Follows the engine by writing to its bar, so that sound causes no rendering. */
export function LevelMeter({ label, first, count = 1, mark }: Props) {
  const meter = useRef<HTMLDivElement>(null);
  useMeters((meters) => {
    const db = meterDb(Math.max(...meters.subarray(first, first + count)));
    const element = meter.current;
    if (!element || element.ariaValueNow === String(db)) return;
    element.ariaValueNow = String(db);
    element.style.setProperty('--level', String(meterShare(db)));
    element.classList.toggle('hot', db > HOT_DB);
  });
  return <LevelBar ref={meter} label={label} db={FLOOR_DB} mark={mark} />;
}
