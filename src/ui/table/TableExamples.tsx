import { TABLE_EXAMPLES } from '../../scene/examples/examples';
import { attempt } from '../../core/notices';
import { openScene } from '../../core/scene';
import { showView } from '../../core/view';

/** A button for each example table. It opens in the view that shows it best. */
export function TableExamples({ verb, onOpen }: { verb?: string; onOpen?(): void }) {
  return Object.entries(TABLE_EXAMPLES).map(([title, { load, view }]) => (
    <button
      key={title}
      aria-label={verb && `${verb} ${title}`}
      onClick={() =>
        void attempt('example', `“${title}” was not opened.`, async () => {
          openScene(await load());
          onOpen?.();
          showView(view);
        })
      }
    >
      {title}
    </button>
  ));
}
