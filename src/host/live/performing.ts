// Runs a performer, and passes its batches to the audio thread.

import { Performer } from '../../engine/performer';
import { Solutions, type Problem } from '../../plate/solutions';
import type { Adapted } from '../../rig/adapted';
import type { Calibration } from '../../rig/calibration';
import { until } from '../../runtime/timers';
import type { Scene } from '../../scene/scene';
import { pushWhole, type Link } from '../link';
import { watchAdaptation } from './adaptation';
import { backgroundDepths } from './depths';
import { applyChange, type PerformerCall } from './performerCalls';

const RETRY_MILLISECONDS = 4;

interface Setup {
  sampleRate: number;
  scene: Scene;
  /** Starts depths.worker.ts. */
  createDepthsWorker(): Worker;
  onUnsolved(problem: Problem): void;
  onAdapted(adapted: Adapted): void;
}

export function runPerformer(link: Link, setup: Setup) {
  const solutions = new Solutions((problem) => void setup.onUnsolved(problem));
  const depths = backgroundDepths(setup.createDepthsWorker, schedule);
  const performer = new Performer(setup.sampleRate, setup.scene, solutions, depths);
  const follow = watchAdaptation(link, setup.onAdapted);
  let { zones } = setup.scene;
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

  return {
    tell(call: PerformerCall): void {
      if ('zones' in call) {
        const scene = applyChange(zones, call);
        zones = scene.zones;
        performer.setScene(scene);
      } else {
        Reflect.apply(performer[call.method], performer, call.args);
        if (call.method === 'setCalibration') follow(call.args[0] as Calibration | undefined);
      }
      schedule();
    },
    settled: () =>
      until(() => !scheduled && link.commands.availableRead() === 0, RETRY_MILLISECONDS),
  };
}
