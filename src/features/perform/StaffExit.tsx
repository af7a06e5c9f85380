import { useEffect, useState, type CSSProperties } from 'react';
import { useCore } from '../../core/hooks';
import { onEvent } from '../../runtime/timers';

const HOLD_MILLISECONDS = 2000;

/** The ways back to the workbench: Escape, or a long press in the top left corner. */
export function StaffExit() {
  const leave = useCore().view.back;
  const [held, setHeld] = useState(false);
  useEffect(
    () => onEvent(window, 'keydown', ({ key }: KeyboardEvent) => key === 'Escape' && leave()),
    [leave],
  );
  useEffect(() => {
    if (!held) return;
    const timer = setTimeout(leave, HOLD_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [held, leave]);

  const release = () => setHeld(false);
  return (
    <>
      <div
        className="staff-exit"
        data-held={held}
        style={{ '--hold': `${HOLD_MILLISECONDS}ms` } as CSSProperties}
        onPointerDown={() => setHeld(true)}
        onPointerUp={release}
        onPointerLeave={release}
        onPointerCancel={release}
      />
      <p className="visually-hidden">Escape leaves the performance view.</p>
    </>
  );
}
