import { ChevronDown, Download, Trash2, Upload } from 'lucide-react';
import { useRef, useState } from 'react';
import { downloadJson, readJson, useCore, useFeature, useScene, useStore } from '../../core';
import { PLATE_EXAMPLES, SHAPE_EXAMPLES } from '../../scene/examples/examples';
import { LIMITS, parseScene, type Scene } from '../../scene/scene';
import { FileButton, IconButton, Section } from '../../ui/controls';
import { TableExamples } from '../../ui/table/TableExamples';
import { createPresets } from './presets';

function Presets({ sceneName, onOpen }: { sceneName: string; onOpen(): void }) {
  const presets = useFeature(createPresets);
  const { names } = useStore(presets);
  const [typed, setTyped] = useState<string>();
  const name = (typed ?? sceneName).trim();
  return (
    <Section title="Your presets">
      {names.map((preset) => (
        <div className="row" key={preset}>
          <button className="grow preset" onClick={() => presets.open(preset).then(onOpen)}>
            <span className="clipped">{preset}</span>
          </button>
          <IconButton
            icon={Trash2}
            label={`Delete ${preset}`}
            onClick={() => presets.remove(preset)}
          />
        </div>
      ))}
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          void presets.save(name).then(() => setTyped(undefined));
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
  const { scene } = useCore();
  const presets = useFeature(createPresets);
  const name = useScene((state) => state.scene.name);
  const menu = useRef<HTMLDivElement>(null);
  const close = () => menu.current?.hidePopover();
  const open = (next: Scene) => (scene.open(next), close());
  const importFile = (file: File) =>
    readJson(file).then(parseScene).then(scene.open).finally(close);

  return (
    <>
      <button className="scene-name" popoverTarget="scene-menu" aria-label={`Scene: ${name}`}>
        <span className="clipped">{name}</span>
        <ChevronDown aria-hidden />
      </button>
      <div ref={menu} id="scene-menu" className="panel menu" popover="auto" onToggle={presets.list}>
        <Section title="Plates">
          <div className="examples">
            {[...PLATE_EXAMPLES].map(([title, make]) => (
              <button key={title} onClick={() => open(make())}>
                {title}
              </button>
            ))}
            <TableExamples examples={SHAPE_EXAMPLES} onOpen={close} />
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
            <FileButton accept=".json" open={importFile}>
              <Upload aria-hidden /> Import
            </FileButton>
            <button onClick={() => downloadJson(name, scene.current())}>
              <Download aria-hidden /> Export
            </button>
          </div>
          <p className="note">The open scene saves itself. Undo brings back the one before.</p>
        </Section>
      </div>
    </>
  );
}
