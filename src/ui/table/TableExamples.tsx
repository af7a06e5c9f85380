import { useCore } from '../../core';
import { TABLE_EXAMPLES, type Example } from '../../scene/examples/examples';

interface Props {
  examples?: Record<string, Example>;
  verb?: string;
  onOpen?(): void;
}

/** A button for each example, by default the tables. It opens in the view that shows it best. */
export function TableExamples({ examples = TABLE_EXAMPLES, verb, onOpen }: Props) {
  const { notices, rig, scene, view } = useCore();
  return Object.entries(examples).map(([title, example]) => (
    <button
      key={title}
      aria-label={verb && `${verb} ${title}`}
      onClick={() =>
        void notices.attempt('example', `“${title}” was not opened.`, async () => {
          scene.open(await example.load(rig.current().size));
          onOpen?.();
          view.show(example.view);
        })
      }
    >
      {title}
    </button>
  ));
}
