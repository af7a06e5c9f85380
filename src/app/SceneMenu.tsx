import { ChevronDown, Download, Trash2, Upload } from 'lucide-react';
import { useRef, useState } from 'react';
import { PLATE_EXAMPLES } from '../scene/examples/examples';
import { LIMITS, type Scene } from '../scene/scene';
import { downloadJson } from '../core/download';
import { importScene } from '../core/files';
import {
  deletePreset,
  listPresets,
  openPreset,
  savePreset,
  usePresets,
} from '../features/presets/presets';
import { openScene, useScene } from '../core/scene';
import { FileButton, IconButton, Section } from '../ui/controls/fields';
import { TableExamples } from '../ui/table/TableExamples';

function Presets({ sceneName, onOpen }: { sceneName: string; onOpen(): void }) {
  const names = usePresets((presets) => presets.names);
  const [typed, setTyped] = useState<string>();
  const name = (typed ?? sceneName).trim();
  return (
    <Section title="Your presets">
      {names.map((preset) => (
        <div className="row" key={preset}>
          <button className="grow preset" onClick={() => void openPreset(preset).then(onOpen)}>
            <span>{preset}</span>
          </button>
          <IconButton
            icon={Trash2}
            label={`Delete ${preset}`}
            onClick={() => void deletePreset(preset)}
          />
        </div>
      ))}
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          void savePreset(name).then(() => setTyped(undefined));
        }}
      >
        <input
          type="text"
          className="grow"
          aria-label="Preset name"
          maxLength={LIMITS.nameLength}
          value={typed ?? sceneName}
          onChange={(event) => setTyped(event.target.value)}
        />
        <button disabled={name === ''}>{names.includes(name) ? 'Replace' : 'Save'}</button>
      </form>
    </Section>
  );
}

export function SceneMenu() {
  const name = useScene(({ scene }) => scene.name);
  const menu = useRef<HTMLDivElement>(null);
  const close = () => menu.current?.hidePopover();
  const open = (scene: Scene) => (openScene(scene), close());

  return (
    <>
      <button className="scene-name" popoverTarget="scene-menu" aria-label={`Scene: ${name}`}>
        <span>{name}</span>
        <ChevronDown aria-hidden />
      </button>
      <div
        ref={menu}
        id="scene-menu"
        className="panel menu"
        popover="auto"
        onToggle={() => void listPresets()}
      >
        <Section title="Plates">
          <div className="examples">
            {[...PLATE_EXAMPLES].map(([title, make]) => (
              <button key={title} onClick={() => open(make())}>
                {title}
              </button>
            ))}
          </div>
        </Section>
        <Section title="Tables">
          <div className="examples">
            <TableExamples onOpen={close} />
          </div>
        </Section>
        <Presets sceneName={name} onOpen={close} />
        <Section title="File">
          <div className="row">
            <FileButton accept=".json" open={(file) => importScene(file).finally(close)}>
              <Upload aria-hidden /> Import
            </FileButton>
            <button onClick={() => downloadJson(name, useScene.getState().scene)}>
              <Download aria-hidden /> Export
            </button>
          </div>
          <p className="note">The open scene saves itself. Undo brings back the one before.</p>
        </Section>
      </div>
    </>
  );
}
