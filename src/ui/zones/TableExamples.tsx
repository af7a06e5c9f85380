import { TABLE_EXAMPLES } from '../../scene/examples/examples';
import { attempt } from '../../state/notices';
import { openScene } from '../../state/scene';
import { showView } from '../../state/view';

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
