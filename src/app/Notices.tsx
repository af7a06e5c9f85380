import { X } from 'lucide-react';
import { useStore } from 'zustand';
import { useCore } from '../core/hooks';
import { IconButton } from '../ui/controls/fields';

export function Notices() {
  const core = useCore();
  const { notices } = useStore(core.notices);
  return (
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
          {!pinned && (
            <IconButton icon={X} label="Dismiss" onClick={() => core.notices.dismiss(topic)} />
          )}
        </div>
      ))}
    </div>
  );
}
