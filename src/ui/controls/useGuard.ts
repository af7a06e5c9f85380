import { useState } from 'react';
import { shallow } from 'zustand/shallow';
import { Meter } from '../../../wasm/protocol/engine';
import { gainToDb } from '../../dsp/math';
import { formatNumber } from '../../formats/parameter';
import { useMeters } from './useMeters';

export const formatHertz = (hertz: number) =>
  hertz < 1000 ? `${Math.round(hertz)} Hz` : `${formatNumber(hertz / 1000)} kHz`;

/** What the howl guard does: whole dB of ducking, the notches it holds, and the last howl or 0. */
export function useGuard() {
  const [guard, setGuard] = useState({ ducking: 0, notches: 0, hertz: 0 });
  useMeters((meters) => {
    // The meter reads 0 until the engine has run.
    const gain = meters[Meter.GuardGain] || 1;
    const next = {
      ducking: Math.max(0, Math.round(-gainToDb(gain))),
      notches: meters[Meter.GuardNotches],
      hertz: Math.round(meters[Meter.HowlFrequency]),
    };
    if (!shallow(guard, next)) setGuard(next);
  }, 100);
  return guard;
}
