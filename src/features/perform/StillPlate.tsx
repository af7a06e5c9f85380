import { useEffect, useRef } from 'react';
import { useBodyNoun, useCore } from '../../core/hooks';
import { playWithKey } from '../../ui/plate/keys';
import { Viewer } from '../../ui/plate/viewer';
import '../../ui/plate/plate.css';

/** No visitor can leave the plate turned away from the next. */
class StillViewer extends Viewer {
  override orbit(): void {}
  override zoom(): void {}
}

export function StillPlate() {
  const core = useCore();
  const host = useRef<HTMLDivElement>(null);
  const noun = useBodyNoun();
  useEffect(() => {
    if (!host.current) return;
    const viewer = new StillViewer(core, host.current, () => undefined);
    return () => viewer.dispose();
  }, [core]);
  return (
    <div
      ref={host}
      className="plate-stage"
      role="application"
      aria-label={`Playable ${noun}`}
      tabIndex={0}
      onKeyDown={(event) => playWithKey(core, event)}
    />
  );
}
