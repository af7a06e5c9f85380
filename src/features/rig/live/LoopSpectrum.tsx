import { useEffect, useRef, useState } from 'react';
import { useAudio, useCore, useRig } from '../../../core';
import { SCOPE_FRAMES } from '../../../host/scope';
import { validCalibration } from '../../../rig/calibration';
import { ofKind, type TransducerKind } from '../../../rig/layout';
import { formatHertz, useGuard, useMeters } from '../../../ui/controls';
import { BAND_COUNT, bandLevels, placeOf } from './bands';
import { filled, trace, UNIT_BOX } from './trace';

const FLOOR_DB = -100;
const FALL_DB_PER_TICK = 3;
const TICK_MILLISECONDS = 66;
const HERTZ_LINES = [100, 200, 500, 1000, 2000, 5000, 10_000];
const DB_LINES = [-20, -40, -60, -80];
const SILENCE = Array<number>(BAND_COUNT).fill(FLOOR_DB);

const across = (hertz: number) => ({ left: `${100 * placeOf(hertz)}%` });

function Trace({ side, kinds }: { side: 'input' | 'output'; kinds: TransducerKind[] }) {
  const { audio, rig } = useCore();
  const held = useRef(SILENCE);
  const [points, setPoints] = useState('');
  useMeters(() => {
    const host = audio.runningHost();
    if (host) {
      const heard = ofKind(rig.current(), ...kinds);
      const scopes = heard.map(({ channel }) => host.scope(side, channel, SCOPE_FRAMES));
      held.current = bandLevels(scopes, host.sampleRate).map((level, band) =>
        Math.max(level, held.current[band] - FALL_DB_PER_TICK),
      );
    } else held.current = SILENCE;
    setPoints(trace(held.current, FLOOR_DB, 0));
  }, TICK_MILLISECONDS);
  return (
    <g className={side}>
      <polygon points={filled(points)} />
      <polyline points={points} />
    </g>
  );
}

export function LoopSpectrum() {
  const host = useAudio((audio) => audio.host);
  const notches = useRig(({ rig }) => rig.stages.notches && validCalibration(rig)?.notches) || [];
  const { ducking, hertz } = useGuard();
  useEffect(() => host?.watchScopes(), [host]);
  return (
    <section className="panel loop-spectrum">
      <div className="row wrap">
        <h2 className="grow">Spectrum</h2>
        <span className="key input">From the pickups, before subtraction</span>
        <span className="key output">To the outputs</span>
        {notches.length > 0 && <span className="key notch">Ring-out notches</span>}
      </div>
      <div className="loop-axes" role="img" aria-label="Live spectrum of the pickups and outputs">
        {HERTZ_LINES.map((line) => (
          <span key={line} className="upright" style={across(line)}>
            <small>{formatHertz(line)}</small>
          </span>
        ))}
        {DB_LINES.map((db) => (
          <span key={db} className="level" style={{ top: `${(100 * db) / FLOOR_DB}%` }}>
            <small>−{-db} dB</small>
          </span>
        ))}
        <svg {...UNIT_BOX}>
          <Trace side="input" kinds={['pickup']} />
          <Trace side="output" kinds={['exciter', 'loudspeaker']} />
        </svg>
        {notches.map(({ frequency }, i) => (
          <span key={i} className="upright notch" style={across(frequency)} />
        ))}
        {ducking > 0 && hertz > 0 && (
          <span className="upright howl" style={across(hertz)}>
            <small>Howl</small>
          </span>
        )}
      </div>
    </section>
  );
}
