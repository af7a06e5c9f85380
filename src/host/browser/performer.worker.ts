// Turns the scene into the engine's commands, away from both the page and the audio thread.

import { Performer } from '../../engine/performer';
import { Solutions } from '../../plate/ritz/solutions';
import { until } from '../../runtime/timers';
import { sendNews, serve } from '../../runtime/worker';
import { Link, pushWhole } from '../link';
import { backgroundDepths } from './depths';
import type { PerformerMessage, PerformerSetup } from './performer';

const RETRY_MILLISECONDS = 4;

function perform({ memory, sampleRate, scene }: PerformerSetup): void {
  const link = new Link(memory);
  const solutions = new Solutions((problem) => void sendNews(problem));
  const performer = new Performer(sampleRate, scene, solutions, backgroundDepths(schedule));
  let { zones } = scene;
  let scheduled = false;

  // A message to ourselves lines up behind those that are waiting, so that one flush serves them all.
  // A timer would do that too, but up to 4 ms later.
  const turn = new MessageChannel();
  turn.port1.onmessage = function flush() {
    if (!link.canSend) return void setTimeout(flush, RETRY_MILLISECONDS);
    scheduled = false;
    if (!pushWhole(link.commands, performer.flush())) throw new Error('The batch does not fit.');
  };

  function schedule(): void {
    if (!scheduled) turn.port2.postMessage(null);
    scheduled = true;
  }

  serve((message: Exclude<PerformerMessage, PerformerSetup>) => {
    if (message === 'ping') return;
    if (message === 'settle')
      return until(() => !scheduled && link.commands.availableRead() === 0, RETRY_MILLISECONDS);
    if ('zones' in message) {
      zones = message.zones.map((zone) => (typeof zone === 'number' ? zones[zone] : zone));
      performer.setScene({ ...message.changed, zones });
    } else Reflect.apply(performer[message.method], performer, message.args);
    schedule();
  });
}

serve(perform);
