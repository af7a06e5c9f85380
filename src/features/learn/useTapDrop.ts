import { useEffect, useState } from 'react';
import { openDroppedFile } from '../../core/files';
import { learnFromFile } from './learn';

const DOCUMENT = /\.(json|csv|tsv|tab|txt|xlsx?|ods)$/i;

/** Takes drops before the app, which would play a sound through the plate. True during a drag. */
export function useTapDrop(): boolean {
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
      if (file) void (DOCUMENT.test(file.name) ? openDroppedFile : learnFromFile)(file);
    });
    return () => lifetime.abort();
  }, []);
  return dropping;
}
