import { useEffect, useState, type CSSProperties } from 'react';
import { onEvent, stopAll, useCore, type Stop } from '../../core';

/** A browser may refuse any of this, and the view then works without it. */
const ignore = () => undefined;

/** Fills the screen if a click led here, and calls `onLeft` when the user ends that. */
function fillScreen(onLeft: () => void): Stop {
  if (navigator.userActivation?.isActive) {
    document.documentElement.requestFullscreen?.().catch(ignore);
  }
  return stopAll(
    // In full screen, the browser keeps Escape for itself.
    onEvent(document, 'fullscreenchange', () => document.fullscreenElement || onLeft()),
    () => document.fullscreenElement && document.exitFullscreen().catch(ignore),
  );
}

/** Keeps the screen from going dark. The browser drops the lock whenever the page is hidden. */
function stayAwake(): Stop {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  function request() {
    if (!document.hidden) lock = navigator.wakeLock?.request().catch(ignore);
  }
  const release = () => lock?.then((held) => held?.release());
  request();
  return stopAll(onEvent(document, 'visibilitychange', request), release);
}

const HOLD_MILLISECONDS = 2000;

/** Holds the whole screen until the staff leave: by Escape, or a long press in the top left corner. */
export function StaffExit() {
  const leave = useCore().view.back;
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent) => key === 'Escape' && leave();
    return stopAll(fillScreen(leave), stayAwake(), onEvent(window, 'keydown', onKey));
  }, [leave]);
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
