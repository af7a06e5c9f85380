import { Suspense, useState, type DragEvent } from 'react';
import { useStore } from 'zustand';
import { useCore } from '../core/hooks';
import { FEATURES, VIEWS } from './features';
import { Header } from './Header';
import { Notices } from './Notices';
import { useShortcuts } from './useShortcuts';
import { ViewBoundary } from './ViewBoundary';
import './app.css';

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
  useShortcuts('editing');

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
      <Header view={view.name} />
      <main>{shown(view)}</main>
      {FEATURES.map(({ Overlay }, index) => Overlay && <Overlay key={index} />)}
      <Notices />
      {dropping && (
        <div className="drop" onDragLeave={() => setDropping(false)}>
          Drop a sound to play it through the plate, or a scene, a study or a CSV file to open it
        </div>
      )}
    </div>
  );
}

function Alone({ view }: { view: View }) {
  useShortcuts('playing');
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
