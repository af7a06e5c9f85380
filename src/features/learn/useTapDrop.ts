import { useEffect, useState } from 'react';
import { useCore, useFeature } from '../../core/hooks';
import { createLearning } from './learn';

/** Takes drops before the app, which would play a sound through the plate. True during a drag. */
export function useTapDrop(): boolean {
  const core = useCore();
  const learning = useFeature(createLearning);
  const [dropping, setDropping] = useState(false);
  useEffect(() => {
    const lifetime = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          handle(event);
        },
        { capture: true, signal: lifetime.signal },
      );
    on('dragover', () => setDropping(true));
    on('dragleave', ({ relatedTarget }) => setDropping(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setDropping(false);
      const file = dataTransfer?.files.item(0);
      if (file) void core.files.openAny(file, learning.learnFromFile);
    });
    return () => lifetime.abort();
  }, [core, learning]);
  return dropping;
}
