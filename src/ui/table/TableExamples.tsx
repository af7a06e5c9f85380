import { useCore } from '../../core';
import { TABLE_EXAMPLES } from '../../scene/examples/examples';

/** A button for each example table. It opens in the view that shows it best. */
export function TableExamples({ verb, onOpen }: { verb?: string; onOpen?(): void }) {
  const core = useCore();
  return Object.entries(TABLE_EXAMPLES).map(([title, { load, view }]) => (
    <button
      key={title}
      aria-label={verb && `${verb} ${title}`}
      onClick={() =>
        void core.notices.attempt('example', `“${title}” was not opened.`, async () => {
          core.scene.open(await load());
          onOpen?.();
          core.view.show(view);
        })
      }
    >
      {title}
    </button>
  ));
}
