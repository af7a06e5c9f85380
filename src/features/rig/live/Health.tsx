import { useEffect, useState, type ReactNode } from 'react';
import { useAudio, useCore, useRig } from '../../../core';
import type { Load } from '../../../host/host';
import { counted, formatHertz, useGuard, useMeters } from '../../../ui/controls';

const HIGH_LOAD = 0.7;

const percent = (share: number) => `${Math.round(100 * share)} %`;

function Tile(props: { title: string; value: string; alarm?: boolean; children: ReactNode }) {
  return (
    <div className="panel loop-tile" role="group" aria-label={props.title}>
      <h2>{props.title}</h2>
      <strong className={props.alarm ? 'alarm' : undefined}>{props.value}</strong>
      <p className="note">{props.children}</p>
    </div>
  );
}

function GuardTile() {
  const on = useRig(({ rig }) => rig.stages.guard);
  const { ducking, notches, hertz } = useGuard();
  const value = !on ? 'Off' : ducking > 0 ? `Ducking ${ducking} dB` : 'Watching';
  const held = counted(notches, 'notch', 'notches');
  return (
    <Tile title="Guard" value={value} alarm={!on || ducking > 0}>
      {!on && 'Only the limiter holds a howl'}
      {on && (hertz > 0 ? `Last howl ${formatHertz(hertz)}, ${held}` : 'No howl so far')}
    </Tile>
  );
}

function LoadTile() {
  const host = useAudio(useCore().audio.runningHost);
  const virtual = useRig(({ rig }) => rig.soundCard === 'virtual');
  const [latest, setLatest] = useState<Load>();
  useEffect(() => host?.watchLoad(setLatest), [host]);
  const load = host && latest;
  const alarm = load && load.engine + load.virtualTable > HIGH_LOAD;
  return (
    <Tile title="DSP load" value={load ? percent(load.engine) : '–'} alarm={alarm}>
      {load && virtual
        ? `The simulation adds ${percent(load.virtualTable)}`
        : 'Reads low on a busy computer'}
    </Tile>
  );
}

function UnderrunTile() {
  const { audio } = useCore();
  const [count, setCount] = useState<number>();
  useMeters(() => setCount(audio.host()?.underruns()), 500);
  return (
    <Tile title={audio.system.gapsName} value={String(count ?? '–')}>
      Gaps in the output so far
    </Tile>
  );
}

export const Health = () => (
  <div className="loop-health">
    <GuardTile />
    <LoadTile />
    <UnderrunTile />
  </div>
);
