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

/** One device's state, its last message and its faults, above its settings. */
export function DevicePanel(props: { device: string; title: string; children: ReactNode }) {
  const status = useStore(useCore().devices, (all) => all[props.device] ?? DEVICE_OFF);
  const { state, detail, messages, lastMessage, faults, lastFault } = status;
  const wrong = state === 'lost' || state === 'failed';
  // A mouse or a touch screen needs no connecting.
  const [lamp, word] = props.device === POINTER ? ['connected', 'Ready'] : [state, STATES[state]];
  return (
    <div className="panel" role="group" aria-label={props.title}>
      <Section title={props.title} extra={<span className={`lamp ${lamp}`}>{word}</span>}>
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
        {props.children}
      </Section>
    </div>
  );
}
