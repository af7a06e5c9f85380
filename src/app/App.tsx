import { X } from 'lucide-react';
import { Suspense, useEffect, useState, type DragEvent } from 'react';
import {
  createSceneHistory,
  onEvent,
  useCore,
  useFeature,
  useStore,
  type Core,
  type UndoHistory,
} from '../core';
import { IconButton, isTyping, undoKeyOf } from '../ui/controls';
import { FEATURES, VIEWS } from './features';
import { Header } from './Header';
import { ViewBoundary } from './ViewBoundary';
import './app.css';

const TAKES_SPACE = 'button, select, summary, input:not([type=range])';

function shortcutFor({ play }: Core, event: KeyboardEvent, history?: UndoHistory) {
  const step = undoKeyOf(event);
  if (step) return history && (() => history.next(step)?.());
  if (isTyping(event) || event.altKey || event.ctrlKey || event.metaKey || event.repeat) return;
  // Mute must work wherever the focus is when a howl starts, even in a list that has an entry with M.
  if (event.key.toLowerCase() === 'm') return play.toggleMute;
  const takesSpace = event.target instanceof Element && event.target.matches(TAKES_SPACE);
  if (event.key === ' ' && !takesSpace) return play.strikeSelectedPlate;
}

/** Without a history, the undo keys do nothing. */
function useShortcuts(history?: UndoHistory): void {
  const core = useCore();
  useEffect(
    () =>
      onEvent(window, 'keydown', (event: KeyboardEvent) => {
        const shortcut = shortcutFor(core, event, history);
        if (!shortcut) return;
        event.preventDefault();
        shortcut();
      }),
    [core, history],
  );
}

function Notices() {
  const core = useCore();
  const { notices } = useStore(core.notices);
  return (
    <div className="notices">
      {notices.map(({ topic, kind, text, pinned, actions = {} }) => (
        <div
          key={topic}
          className={`notice row ${kind}`}
          role={kind === 'error' ? 'alert' : 'status'}
        >
          <p className="grow">{text}</p>
          {Object.entries(actions).map(([label, act]) => (
            <button key={label} onClick={act}>
              {label}
            </button>
          ))}
          {!pinned && (
            <IconButton icon={X} label="Dismiss" onClick={() => core.notices.dismiss(topic)} />
          )}
        </div>
      ))}
    </div>
  );
}

type View = (typeof VIEWS)[number];

const shown = ({ name, Component }: View) => (
  <ViewBoundary key={name}>
    <Suspense>
      <Component />
    </Suspense>
  </ViewBoundary>
);

function Workbench({ view }: { view: View }) {
  const core = useCore();
  const [dropping, setDropping] = useState(false);
  const history = useFeature(view.createHistory ?? createSceneHistory);
  useShortcuts(history);

  function hover(event: DragEvent) {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setDropping(true);
  }

  function drop(event: DragEvent) {
    setDropping(false);
    const file = event.dataTransfer.files.item(0);
    if (!file) return;
    event.preventDefault();
    void core.files.openAny(file);
  }

  return (
    <div className="app" onDragOver={hover} onDrop={drop}>
      <Header view={view.name} history={history} />
      <main>{shown(view)}</main>
      {FEATURES.map(({ Overlay }, index) => Overlay && <Overlay key={index} />)}
      <Notices />
      {dropping && (
        <div className="drop" onDragLeave={() => setDropping(false)}>
          Drop a sound to play it through the plate, a picture to lay it on the table, or a scene, a
          study or a data file to open it. In the Plate view, an SVG becomes the plate’s outline.
        </div>
      )}
    </div>
  );
}

function Alone({ view }: { view: View }) {
  useShortcuts();
  return shown(view);
}

/** During a study or a performance the workbench is gone, and its shortcuts and drop target with it. */
export function App() {
  const { name, Takeover } = useStore(useCore().view);
  if (Takeover)
    return (
      <Suspense>
        <Takeover />
      </Suspense>
    );
  const view = VIEWS.find((one) => one.name === name) ?? VIEWS[0];
  return view.tab ? <Workbench view={view} /> : <Alone view={view} />;
}
