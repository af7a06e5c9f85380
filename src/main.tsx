import '@fontsource-variable/inter';
import './ui/theme.css';
import { createRoot } from 'react-dom/client';
import { startUp } from './app/startup';
import { App } from './app/App';

await startUp();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
