import { Shuffle } from 'lucide-react';
import { useState } from 'react';
import { shallow } from 'zustand/shallow';
import { Lock, Meter } from '../../../../wasm/protocol/engine';
import { useCore, useRig, type Core } from '../../../core';
import { clamp } from '../../../dsp/math';
import { ofKind, streamOf } from '../../../rig/layout';
import { roundTripOf } from '../../../rig/roundTrip';
import { useMeters } from '../../../ui/controls';
import { filled, trace, UNIT_BOX } from './trace';

const TICK_MILLISECONDS = 100;
const HISTORY_SECONDS = 20;
const TOP_DB = 60;
/** Above and below the round trips on show, in milliseconds. */
const MARGIN = 8;
/** In dB. A lower bound under this says only that the feedback is faint. */
const TELLING = 10;

const LOCKS: Record<Lock, { name: string; lamp: string; hint: string }> = {
  [Lock.Off]: { name: 'Off', lamp: '', hint: 'Nothing is subtracted from this pair.' },
  [Lock.Searching]: { name: 'Searching', lamp: 'waiting', hint: 'Muted until its delay is found.' },
  [Lock.Locked]: { name: 'Locked', lamp: 'connected', hint: 'Its feedback is being subtracted.' },
  [Lock.Unheard]: {
    name: 'No feedback',
    lamp: 'lost',
    hint: 'The outputs do not reach this pair.',
  },
};

/** `cancellation` is in dB. The round trips, as found and as simulated, are in milliseconds. */
const NO_READING = { lock: Lock.Off, cancellation: 0, masked: false, roundTrip: 0, trueTrip: 0 };
type Reading = typeof NO_READING;
const NO_HISTORY = Array<Reading>((1000 * HISTORY_SECONDS) / TICK_MILLISECONDS).fill(NO_READING);

function read(core: Core, meters: Float32Array, stream: number): Reading {
  const host = core.audio.runningHost();
  if (!host) return NO_READING;
  const milliseconds = (frames = 0) => (1000 * frames) / host.sampleRate;
  const lock: Lock = meters[Meter.Locks + stream];
  const locked = lock === Lock.Locked;
  const residual = meters[Meter.Residuals + stream];
  return {
    lock,
    cancellation: locked ? Math.round(clamp(-10 * Math.log10(residual), -99, 99)) : 0,
    masked: locked && meters[Meter.Masked + stream] > 0,
    roundTrip: locked ? milliseconds(roundTripOf(meters[Meter.Delays + stream])) : 0,
    trueTrip: host.format.virtual ? milliseconds(core.virtualTable.getState().delays[stream]) : 0,
  };
}

function describeCancellation({ cancellation, masked }: Reading): string {
  if (!masked) return `${cancellation} dB`;
  return cancellation < TELLING ? 'Too faint' : `${cancellation}+ dB`;
}

/** An svg path through the values, with a gap wherever one is 0. */
function steps(values: number[], low: number, high: number): string {
  const points = trace(values, low, high).split(' ');
  return points.map((point, i) => `${values[i] && values[i - 1] ? 'L' : 'M'}${point}`).join('');
}

function History({ readings }: { readings: Reading[] }) {
  const all = (name: Exclude<keyof Reading, 'masked'>) => readings.map((reading) => reading[name]);
  const known = [...all('roundTrip'), ...all('trueTrip')].filter(Boolean);
  const [low, high] = [Math.min(...known) - MARGIN, Math.max(...known) + MARGIN];
  return (
    <svg {...UNIT_BOX} aria-hidden>
      <polygon className="cancellation" points={filled(trace(all('cancellation'), 0, TOP_DB))} />
      {known.length > 0 && (
        <>
          <path className="true-trip" d={steps(all('trueTrip'), low, high)} />
          <path className="round-trip" d={steps(all('roundTrip'), low, high)} />
        </>
      )}
    </svg>
  );
}

function Stream({ stream, virtual }: { stream: number; virtual: boolean }) {
  const core = useCore();
  const [readings, setReadings] = useState(NO_HISTORY);
  useMeters((meters) => {
    const reading = read(core, meters, stream);
    if (readings.every((earlier) => shallow(earlier, reading))) return;
    setReadings((earlier) => [...earlier.slice(1), reading]);
  }, TICK_MILLISECONDS);

  const latest = readings[readings.length - 1];
  const { lock, roundTrip } = latest;
  const name = `Inputs ${2 * stream + 1}–${2 * stream + 2}`;
  const locked = lock === Lock.Locked;
  return (
    <tr>
      <th scope="row">{name}</th>
      <td title={LOCKS[lock].hint}>
        <span className={`lamp ${LOCKS[lock].lamp}`}>{LOCKS[lock].name}</span>
      </td>
      <td className="bold">{locked ? describeCancellation(latest) : '–'}</td>
      <td className="bold">{locked ? `${roundTrip.toFixed(1)} ms` : '–'}</td>
      <td>
        <div className="row">
          <History readings={readings} />
          {virtual && (
            <button
              className="small"
              aria-label={`Jump the delay of ${name.toLowerCase()}`}
              title="Make this pair’s buffer gain or lose some samples, as it does in a browser."
              onClick={() => core.virtualTable.jumpDelay(stream)}
            >
              <Shuffle aria-hidden /> Jump
            </button>
          )}
        </div>
      </td>
    </tr>
  );
}

export function Streams() {
  const rig = useRig((state) => state.rig);
  const virtual = rig.soundCard === 'virtual';
  const heard = ofKind(rig, 'pickup').map(({ channel }) => streamOf(channel));
  const streams = [...new Set(heard)].sort((a, b) => a - b);
  return (
    <section className="panel loop-streams">
      <table aria-label="Feedback subtraction for each pair of inputs">
        <thead>
          <tr>
            <th>Pair</th>
            <th>Delay</th>
            <th title="How much of the feedback is removed. It is measured while the plate rings, and then held. A + means at least so much: the rest is under the noise. “Too faint” means that the feedback itself has not yet risen above the noise, so strike the plate.">
              <span className="key cancellation">Cancellation</span>
            </th>
            <th title="From an output, through the table and the sound card, back to the input.">
              <span className="key round-trip">Round trip</span>
            </th>
            <th>
              <div className="row">
                <span className="grow">Last {HISTORY_SECONDS} s</span>
                {virtual && <span className="key true-trip">True round trip</span>}
              </div>
            </th>
          </tr>
        </thead>
        <tbody>
          {streams.map((stream) => (
            <Stream key={stream} stream={stream} virtual={virtual} />
          ))}
        </tbody>
      </table>
    </section>
  );
}
