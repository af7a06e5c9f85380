import type { ReactNode } from 'react';
import { useCore, useStore } from '../../core';
import { POINTER } from '../../core/contacts';
import { DEVICE_OFF, type DeviceStatus } from '../../core/deviceStatus';
import { Section } from './fields';

const STATES: Record<DeviceStatus['state'], string> = {
  off: 'Off',
  waiting: 'Waiting',
  connected: 'Connected',
  lost: 'Lost',
  failed: 'Failed',
};

const useStatus = (device: string) =>
  useStore(useCore().devices, (all) => all[device] ?? DEVICE_OFF);

function Traffic({ device }: { device: string }) {
  const { state, detail, messages, lastMessage, faults, lastFault } = useStatus(device);
  const wrong = state === 'lost' || state === 'failed';
  return (
    <>
      {detail && <p className={wrong ? 'note error' : 'note'}>{detail}</p>}
      {messages > 0 && (
        <p className="note clipped">
          {messages} received · <code>{lastMessage}</code>
        </p>
      )}
      {faults > 0 && (
        <p className="note warning">
          {faults} refused · {lastFault}
        </p>
      )}
    </>
  );
}

function Lamp({ device }: { device: string }) {
  const { state } = useStatus(device);
  // A mouse or a touch screen needs no connecting.
  if (device === POINTER) return <span className="lamp connected">Ready</span>;
  return <span className={`lamp ${state}`}>{STATES[state]}</span>;
}

/** One device's state, its last message and its faults, above its settings. */
export function DevicePanel(props: { device: string; title: string; children: ReactNode }) {
  return (
    <div className="panel" role="group" aria-label={props.title}>
      <Section title={props.title} extra={<Lamp device={props.device} />}>
        <Traffic device={props.device} />
        {props.children}
      </Section>
    </div>
  );
}
