import { lazy, Suspense, useState, type DragEvent } from 'react';
import { openDroppedFile } from '../core/files';
import { useStudyScreen } from '../features/study';
import { useView } from '../core/view';
import { Header } from './Header';
import { Notices } from './Notices';
import { useShortcuts } from './useShortcuts';
import { ViewBoundary } from './ViewBoundary';
import { VIEW_COMPONENTS } from './features';
import './app.css';

const ParticipantScreen = lazy(() => import('../features/study/ParticipantScreen'));
const PerformView = lazy(() => import('../features/perform/PerformView'));

function Workbench() {
  const [dropping, setDropping] = useState(false);
  const { view } = useView();
  const View = VIEW_COMPONENTS[view];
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
    void openDroppedFile(file);
  }

  return (
    <div className="app" onDragOver={hover} onDrop={drop}>
      <Header />
      <main>
        <ViewBoundary key={view}>
          <Suspense>
            <View />
          </Suspense>
        </ViewBoundary>
      </main>
      <Notices />
      {dropping && (
        <div className="drop" onDragLeave={() => setDropping(false)}>
          Drop a sound to play it through the plate, or a scene, a study or a CSV file to open it
        </div>
      )}
    </div>
  );
}

function Performance() {
  useShortcuts('playing');
  return (
    <ViewBoundary>
      <Suspense>
        <PerformView />
      </Suspense>
    </ViewBoundary>
  );
}

/** During a study or a performance the workbench is gone, and its shortcuts and drop target with it. */
export function App() {
  const seat = useStudyScreen((screen) => screen.seat);
  const performing = useView((shown) => shown.performing);
  if (!seat) return performing ? <Performance /> : <Workbench />;
  return (
    <Suspense>
      <ParticipantScreen seat={seat} />
    </Suspense>
  );
}
