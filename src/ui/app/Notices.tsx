import { X } from 'lucide-react';
import { dismiss, useNotices } from '../../state/notices';
import { takeOver, useTab } from '../../state/tabs';
import { IconButton } from '../controls/fields';
import { MidiLearnBar } from '../devices/MidiLearnBar';

/** It cannot be dismissed, because nothing else tells why this tab is silent. */
function OtherTab() {
  if (!useTab(({ waiting }) => waiting)) return null;
  return (
    <div className="notice row error" role="alert">
      <p className="grow">
        Another tab is playing the table. This one is silent, and changes made here are not kept. It
        takes over when the other closes.
      </p>
      <button onClick={takeOver}>Take over</button>
    </div>
  );
}

export function Notices() {
  const { notices } = useNotices();
  return (
    <>
      <MidiLearnBar />{' '}
      <div className="notices">
        <OtherTab />
        {notices.map(({ topic, kind, text, actions = {} }) => (
          <div
            key={topic}
            className={`notice row ${kind}`}
            role={kind === 'error' ? 'alert' : 'status'}
          >
            <p className="grow">{text}</p>
            {Object.entries(actions).map(([label, act]) => (
              <button key={label} onClick={act}>
                {label}
              </button>
            ))}
            <IconButton icon={X} label="Dismiss" onClick={() => dismiss(topic)} />
          </div>
        ))}
      </div>
    </>
  );
}
