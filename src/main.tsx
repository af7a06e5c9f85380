import '@fontsource-variable/inter';
import './ui/theme.css';
import { createRoot } from 'react-dom/client';
import { App } from './app/App';
import { FEATURES } from './app/features';
import { fetchLaunch } from './app/launch';
import { startUp } from './app/startup';
import { CoreContext, createCore } from './core';
import { browserAudio } from './host/browser/system';

const { host } = await fetchLaunch().catch(() => ({ host: undefined })); // The start-up reports that.
const core = createCore(
  host === 'jack' ? (await import('./host/jack/page/system')).jackAudio() : browserAudio(),
);
await startUp(core, FEATURES);
createRoot(document.getElementById('root') as HTMLElement).render(
  <CoreContext value={core}>
    <App />
  </CoreContext>,
);
