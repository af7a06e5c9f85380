import { useCore } from '../../core';
import { TABLE_EXAMPLES } from '../../scene/examples/examples';

/** A button for each example table. It opens in the view that shows it best. */
export function TableExamples({ verb, onOpen }: { verb?: string; onOpen?(): void }) {
  const { notices, scene, view } = useCore();
  return Object.entries(TABLE_EXAMPLES).map(([title, example]) => (
    <button
      key={title}
      aria-label={verb && `${verb} ${title}`}
      onClick={() =>
        void notices.attempt('example', `“${title}” was not opened.`, async () => {
          scene.open(await example.load());
          onOpen?.();
          view.show(example.view);
        })
      }
    >
      {title}
    </button>
  ));
}
