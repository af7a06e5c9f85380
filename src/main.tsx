import '@fontsource-variable/inter';
import './ui/theme.css';
import { createRoot } from 'react-dom/client';
import { startUp } from './state/startup';
import { App } from './ui/app/App';

await startUp();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
