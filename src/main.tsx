import '@fontsource-variable/inter';
import { createRoot } from 'react-dom/client';
import { PlayView } from './ui/play/PlayView';
import './ui/theme.css';

createRoot(document.getElementById('root') as HTMLElement).render(
  <div style={{ height: '100vh', padding: '52px 8px 8px' }}>
    <PlayView />
  </div>,
);
