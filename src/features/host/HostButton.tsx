// Where the engine runs, and how soon it answers a tap.

import { useId, useState } from 'react';
import { Lock, MAX_STREAMS, Meter } from '../../../wasm/protocol/engine';
import { useAudio, useCore, useRig } from '../../core';
import type { JackStatus } from '../../host/host';
import { inMilliseconds, roundTripOf } from '../../rig/roundTrip';
import { counted, Section, useMeters } from '../../ui/controls';
import './host.css';

/** The longest of the round trips that are being subtracted, in frames, or 0. */
function roundTripIn(meters: Float32Array): number {
  const streams = Array.from({ length: MAX_STREAMS }, (_, stream) => stream);
  const locked = streams.filter((stream) => meters[Meter.Locks + stream] === Lock.Locked);
  return Math.max(0, ...locked.map((stream) => roundTripOf(meters[Meter.Delays + stream])));
}

function JackDetails({ status }: { status: JackStatus }) {
  const { period, sampleRate, lostPeriods, realTime } = status;
  return (
    <>
      <p>
        Periods of {period} frames at {sampleRate} Hz. {counted(lostPeriods, 'period', 'periods')}{' '}
        lost so far.
      </p>
      {!realTime && (
        <p className="note warning">
          The sound has no real-time priority, so other programs can cause gaps. docs/building.md
          says how to allow it.
        </p>
      )}
      <p className="note">The table plays on when this page is closed.</p>
    </>
  );
}

export function HostButton() {
  const { name, runsOnServer } = useCore().audio.system;
  const id = useId();
  const host = useAudio((audio) => audio.host);
  const jack = useAudio((audio) => audio.host?.jack());
  const virtual = useRig(({ rig }) => rig.soundCard === 'virtual');
  const [frames, setFrames] = useState(0);
  useMeters((meters) => setFrames(roundTripIn(meters)), 500);

  const roundTrip =
    host && frames > 0 ? `${inMilliseconds(frames, host.sampleRate)} ms` : undefined;
  const isDown = runsOnServer && !jack;
  const lamp = !runsOnServer ? '' : jack?.realTime ? 'connected' : 'waiting';
  const simulated = virtual && roundTrip ? ' simulated' : '';
  return (
    <>
      <button className="host" popoverTarget={id} title="Where the sound is made">
        <span className={`lamp ${lamp}`}>
          {isDown
            ? `Waiting for ${name}`
            : roundTrip
              ? `${virtual ? 'Virtual' : name} ${roundTrip}`
              : name}
        </span>
      </button>
      <div id={id} popover="auto" className="panel menu host-menu">
        <Section
          title={runsOnServer ? `The engine runs on ${name}` : 'The engine runs in the browser'}
        >
          <p>
            {roundTrip
              ? `The${simulated} round trip from the outputs to the pickups is ${frames} frames, or ${roundTrip}.`
              : 'The round trip is known once the table is calibrated, in the Rig view.'}
          </p>
          {jack && <JackDetails status={jack} />}
          {!runsOnServer && (
            <p className="note">
              A browser answers a real tap after 50 ms or more, as an echo. On Linux, “altar --jack”
              answers within a few milliseconds.
            </p>
          )}
        </Section>
      </div>
    </>
  );
}
