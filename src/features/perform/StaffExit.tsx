import { useEffect, useState, type CSSProperties } from 'react';
import { onEvent, useCore } from '../../core';

/** A browser may refuse any of this, and the view then works without it. */
const ignore = () => undefined;

/** Fills the screen if a click led here, and keeps it from going dark. */
export function useWholeScreen(): void {
  const leave = useCore().view.back;
  useEffect(() => {
    const closing = new AbortController();
    const { signal } = closing;
    if (navigator.userActivation?.isActive) {
      document.documentElement.requestFullscreen?.().catch(ignore);
    }
    // In full screen, the browser keeps Escape for itself.
    const follow = () => document.fullscreenElement || leave();
    document.addEventListener('fullscreenchange', follow, { signal });

    // The lock ends whenever the page is hidden.
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    const stayAwake = () => {
      if (!document.hidden) lock = navigator.wakeLock?.request().catch(ignore);
    };
    stayAwake();
    document.addEventListener('visibilitychange', stayAwake, { signal });

    return () => {
      closing.abort();
      void lock?.then((held) => held?.release());
      if (document.fullscreenElement) document.exitFullscreen().catch(ignore);
    };
  }, [leave]);
}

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
