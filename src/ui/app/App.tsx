import { useState, type DragEvent } from 'react';
import { openDroppedFile } from '../../state/files';
import { PlayView } from '../play/PlayView';
import { Header } from './Header';
import { Notices } from './Notices';
import { useShortcuts } from './useShortcuts';
import './app.css';

export function App() {
  const [dropping, setDropping] = useState(false);
  useShortcuts();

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
        <PlayView />
      </main>
      <Notices />
      {dropping && (
        <div className="drop" onDragLeave={() => setDropping(false)}>
          Drop a sound to play it through the plate, or a scene to open it
        </div>
      )}
    </div>
  );
}
