import { useEffect, useState, type CSSProperties } from 'react';
import { showView, useView } from '../../core/view';

const HOLD_MILLISECONDS = 2000;

export const leave = () => showView(useView.getState().view);

/** The ways back to the workbench: Escape, or a long press in the top left corner. */
export function StaffExit() {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent) => key === 'Escape' && leave();
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  useEffect(() => {
    if (!held) return;
    const timer = setTimeout(leave, HOLD_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [held]);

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
