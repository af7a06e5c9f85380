// Turns the scene into sound parameters, away from both the page and the audio thread.

import { Performer } from '../../engine/performer';
import { Solutions } from '../../plate/ritz/solutions';
import { Link } from '../link';
import { backgroundSolver } from './depths';
import type { ModelMessage } from './performer';

const RETRY_MILLISECONDS = 4;

let link: Link;
let performer: Performer;
let scheduled = false;

// A message to ourselves lines up behind those that are waiting, so that one flush serves them all.
// A timer would do that too, but up to 4 ms later.
const turn = new MessageChannel();
turn.port1.onmessage = function flush() {
  if (!link.canSend) return void setTimeout(flush, RETRY_MILLISECONDS);
  scheduled = false;
  link.sendCommands(performer.flush());
};

const solutions = new Solutions((problem) => void postMessage(problem));

function schedule(): void {
  if (!scheduled) turn.port2.postMessage(null);
  scheduled = true;
}

onmessage = ({ data }: MessageEvent<ModelMessage>) => {
  if (data === 'ping') return postMessage('pong');
  if ('memory' in data) {
    link = new Link(data.memory);
    performer = new Performer(data.sampleRate, data.scene, solutions, backgroundSolver(schedule));
    return;
  }
  Reflect.apply(performer[data.method], performer, data.args);
  schedule();
};
