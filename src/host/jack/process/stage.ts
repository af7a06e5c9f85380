// The performer of the JACK process. It outlives the pages that come and go.

import { isDeepStrictEqual } from 'node:util';
import type { PenMessage } from '../../../engine/pen/driver';
import { errorMessage } from '../../../formats/errors';
import {
  problemKey,
  SOLVING_PATIENCE,
  type Problem,
  type Solution,
} from '../../../plate/solutions';
import type { Adapted } from '../../../rig/adapted';
import { SupervisedWorker } from '../../../runtime/worker';
import { defaultScene } from '../../../scene/scene';
import type { PerformerCalls } from '../../host';
import type { Link } from '../../link';
import type { PerformerCall } from '../../live/performerCalls';
import { runPerformer } from '../../live/performing';
import { startWorker } from './workers';

interface Setup {
  script: URL;
  sampleRate: number;
  /** Passes on a plate that has to be solved. Returns false if there is no page. */
  askPage(problem: Problem): boolean;
  onAdapted(adapted: Adapted): void;
}

export function createStage(link: Link, { script, sampleRate, askPage, onAdapted }: Setup) {
  const solver = new SupervisedWorker<Problem, Solution>(() => startWorker(script, 'plates'), {
    patience: SOLVING_PATIENCE,
  });
  const performer = runPerformer(link, {
    sampleRate,
    onAdapted,
    scene: defaultScene(),
    createDepthsWorker: () => startWorker(script, 'depths'),
    onUnsolved: (problem) => void (askPage(problem) || solve(problem)),
  });
  const call = <M extends keyof PerformerCalls>(
    method: M,
    ...args: Parameters<PerformerCalls[M]>
  ) => performer.tell({ method, args });
  const pensDown = new Set<number>();
  let calibration: unknown;
  let solving = false;
  /** These plates wait for a page, so that they do not keep the others from being solved. */
  const failed = new Set<string>();

  /** There is no queue: at each answer, the performer asks again for what it still lacks. */
  async function solve(problem: Problem): Promise<void> {
    if (solving || failed.has(problemKey(problem))) return;
    solving = true;
    const solution = await solver.ask(problem).catch((error: unknown) => {
      failed.add(problemKey(problem));
      console.error(`altar: ${errorMessage(error)}`);
    });
    solving = false;
    call('addSolutions', solution ? [solution] : []);
  }

  function tell(told: PerformerCall): void {
    if ('method' in told && told.method === 'tellPens') {
      const pen = told.args[0] as PenMessage;
      pensDown['lifted' in pen ? 'delete' : 'add'](pen.id);
    } else if ('method' in told && told.method === 'setCalibration') {
      // A reloaded page sends it again. The engine would shut its inputs, and seek their delays anew.
      if (isDeepStrictEqual(told.args[0], calibration)) return;
      calibration = told.args[0];
    }
    performer.tell(told);
  }

  /** Lifts the hands of a page that has gone. */
  function release(): void {
    for (const id of pensDown) tell({ method: 'tellPens', args: [{ id, lifted: true }] });
    call('tellProbe', { kind: 'stop' });
    call('setExtraDecay', 0);
    call('setSolo', undefined);
    // The page will not answer any more, so the performer is to ask again.
    call('addSolutions', []);
  }

  return { tell, release, settled: performer.settled };
}
