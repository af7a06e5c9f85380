// Turns the scene into the engine's commands, away from both the page and the audio thread.

import { sendNews, serve } from '../../runtime/worker';
import { Link } from '../link';
import { runPerformer } from '../live/performing';
import type { PerformerMessage, PerformerNews, PerformerSetup } from './performer';

serve(({ memory, ...setup }: PerformerSetup) => {
  const { tell, settled } = runPerformer(new Link(memory), {
    ...setup,
    onUnsolved: (unsolved) => sendNews({ unsolved } satisfies PerformerNews),
    onAdapted: (adapted) => sendNews({ adapted } satisfies PerformerNews),
    createDepthsWorker: () =>
      new Worker(new URL('../live/depths.worker.ts', import.meta.url), { type: 'module' }),
  });
  serve((message: Exclude<PerformerMessage, PerformerSetup>) => {
    if (message === 'settle') return settled();
    if (message !== 'ping') tell(message);
  });
});
