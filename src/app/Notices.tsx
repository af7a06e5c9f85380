import { X } from 'lucide-react';
import { dismiss, useNotices } from '../core/notices';
import { IconButton } from '../ui/controls/fields';
import { MidiLearnBar } from '../features/devices/midi/MidiLearnBar';

export function Notices() {
  const { notices } = useNotices();
  return (
    <>
      <MidiLearnBar />{' '}
      <div className="notices">
        {notices.map(({ topic, kind, text, pinned, actions = {} }) => (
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
            {!pinned && <IconButton icon={X} label="Dismiss" onClick={() => dismiss(topic)} />}
          </div>
        ))}
      </div>
    </>
  );
}
