import { useRef } from 'react';
import { clamp, gainToDb } from '../../dsp/math';
import { useMeters } from './useMeters';

const FLOOR_DB = -72;
const HOT_DB = -1.5;

const share = (db: number) => clamp(1 - db / FLOOR_DB, 0, 1);

interface Props {
  label: string;
  /** It shows the highest of `count` meters from `first` on. */
  first: number;
  count?: number;
  /** A level to mark, in dB. */
  mark?: number;
}

export function LevelMeter({ label, first, count = 1, mark }: Props) {
  const meter = useRef<HTMLDivElement>(null);
  useMeters((meters) => {
    const level = gainToDb(Math.max(...meters.subarray(first, first + count)));
    const db = Math.round(clamp(level, FLOOR_DB, 0));
    const element = meter.current;
    if (!element || element.ariaValueNow === String(db)) return;
    element.ariaValueNow = String(db);
    element.style.setProperty('--level', String(share(db)));
    element.classList.toggle('hot', db > HOT_DB);
  });
  return (
    <div
      ref={meter}
      className="meter grow"
      role="meter"
      aria-label={label}
      aria-valuemin={FLOOR_DB}
      aria-valuemax={0}
      aria-valuenow={FLOOR_DB}
    >
      {mark !== undefined && <i style={{ left: `${100 * share(mark)}%` }} />}
    </div>
  );
}
