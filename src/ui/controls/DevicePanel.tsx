import type { ReactNode } from 'react';
import { POINTER } from '../../core/contacts';
import { useSourceStatus, type SourceStatus } from '../../core/deviceStatus';
import { Section } from './fields';

const STATES: Record<SourceStatus['state'], string> = {
  off: 'Off',
  waiting: 'Waiting',
  connected: 'Connected',
  lost: 'Lost',
  failed: 'Failed',
};

function Traffic({ source }: { source: string }) {
  const { state, detail, messages, lastMessage, faults, lastFault } = useSourceStatus(source);
  const wrong = state === 'lost' || state === 'failed';
  return (
    <>
      {detail && <p className={wrong ? 'note error' : 'note'}>{detail}</p>}
      {messages > 0 && (
        <p className="note traffic">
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

function Lamp({ source }: { source: string }) {
  const { state } = useSourceStatus(source);
  // A mouse or a touch screen needs no connecting.
  if (source === POINTER) return <span className="lamp connected">Ready</span>;
  return <span className={`lamp ${state}`}>{STATES[state]}</span>;
}

/** One source's state, its last message and its faults, above its settings. */
export function SourcePanel(props: { source: string; title: string; children: ReactNode }) {
  return (
    <div className="panel" role="group" aria-label={props.title}>
      <Section title={props.title} extra={<Lamp source={props.source} />}>
        <Traffic source={props.source} />
        {props.children}
      </Section>
    </div>
  );
}
