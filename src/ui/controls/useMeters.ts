import { useEffect, useEffectEvent, useState } from 'react';
import { shallow } from 'zustand/shallow';
import { Meter, METER_COUNT } from '../../../wasm/protocol/engine';
import { every, useAudio, useCore } from '../../core';
import { gainToDb } from '../../dsp/math';

const SILENCE = new Float32Array(METER_COUNT);

/**
 * Hands the engine's meters to `show` at a steady pace. Animation frames would keep an idle page drawing.
 * With no sound, or while they are not `wanted`, it gets silence once.
 */
export function useMeters(
  show: (meters: Float32Array) => void,
  milliseconds = 50,
  wanted = true,
): void {
  const { runningHost } = useCore().audio;
  const host = useAudio(() => (wanted ? runningHost() : undefined));
  const onTick = useEffectEvent(show);
  useEffect(() => {
    if (!host) return onTick(SILENCE);
    return every(milliseconds, () => onTick(host.meters()));
  }, [host, milliseconds]);
}

/** The howl guard's ducking in whole dB, its number of notches, and the last howl in Hz or 0. */
export function useGuard(wanted = true) {
  const [guard, setGuard] = useState({ ducking: 0, notches: 0, hertz: 0 });
  useMeters(
    (meters) => {
      // The meter reads 0 until the engine has run.
      const gain = meters[Meter.GuardGain] || 1;
      const next = {
        ducking: Math.max(0, Math.round(-gainToDb(gain))),
        notches: meters[Meter.GuardNotches],
        hertz: Math.round(meters[Meter.HowlFrequency]),
      };
      if (!shallow(guard, next)) setGuard(next);
    },
    100,
    wanted,
  );
  return guard;
}
