import '@fontsource-variable/inter';
import './ui/theme.css';
import { createRoot } from 'react-dom/client';
import { App } from './app/App';
import { FEATURES } from './app/features';
import { fetchLaunch } from './app/launch';
import { startUp } from './app/startup';
import { CoreContext, createCore } from './core';
import { browserAudio } from './host/browser/system';
import type { AudioSystem } from './host/host';

const launch = fetchLaunch();

async function chooseAudio(): Promise<AudioSystem> {
  // If the launch cannot be read, the start-up says so.
  const host = await launch.then(
    ({ host }) => host,
    () => undefined,
  );
  if (host !== 'jack') return browserAudio();
  return (await import('./host/jack/page/system')).jackAudio();
}

// Not awaited here, because the code that is loaded for JACK waits for this module to end.
void chooseAudio().then(async (audio) => {
  const core = createCore(audio);
  await startUp(core, FEATURES, launch);
  createRoot(document.getElementById('root') as HTMLElement).render(
    <CoreContext value={core}>
      <App />
    </CoreContext>,
  );
});
