import { useEffect, useEffectEvent } from 'react';
import { METER_COUNT } from '../../../wasm/protocol/engine';
import { useAudio } from '../../core/audio';

const SILENCE = new Float32Array(METER_COUNT);

/** Hands the engine's meters to `show` at a steady pace. A timer, unlike animation frames, draws nothing. */
export function useMeters(show: (meters: Float32Array) => void, milliseconds = 50): void {
  const meters = useAudio(({ host, running }) => (running ? host?.link.meters : undefined));
  const onTick = useEffectEvent(show);
  useEffect(() => {
    if (!meters) return onTick(SILENCE);
    const timer = setInterval(() => onTick(meters), milliseconds);
    return () => clearInterval(timer);
  }, [meters, milliseconds]);
}
