import { useEffect } from 'react';
import { useCore } from '../../core/hooks';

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
