// Gets plates solved in workers, for the page and for the performer. Plates that sound or are shown ask
// for themselves, and the rest of the scene is solved while nothing else is to be done.

import { errorMessage } from '../../formats/errors';
import { plateModes } from '../../plate/modes';
import type { Plate } from '../../plate/plate';
import {
  bytesOf,
  isDraft,
  isMindlinProblem,
  KEPT_BYTES,
  KEPT_SOLUTIONS,
  problemKey,
  problemOf,
  Solutions,
  type Problem,
} from '../../plate/solutions';
import { stopAll, type Stop } from '../../runtime/timers';
import type { AudioOutput } from '../audio';
import type { LiveMappings } from '../mappings';
import type { NoticeBoard } from '../notices';
import type { SceneEditor } from '../scene';
import { storeOf } from '../store';
import { createLane, type Answer, type LaneEvents } from './lane';

/** Plates that sound get this long to ask first. */
const IDLE_MILLISECONDS = 60;
/** A full solve waits this long after a draft is asked for. During a drag it would only slow the next one. */
const DRAGGING_MILLISECONDS = 300;
/** With more of the cache solved ahead, plates would push each other out of it for ever. */
const AHEAD_SHARE = 0.75;

/** A new performer is given this much at once, and asks for the rest. JACK's socket takes twice as much. */
const FIRST_BYTES = 32e6;

const isUrgent = (problem: Problem) => isMindlinProblem(problem) && problem.urgent === true;

interface SolverState {
  /** When this changes, an estimate is worth asking for again. */
  solves: number;
  /** Why the last request failed, if it did. */
  failure?: string;
}

export type PlateSolver = ReturnType<typeof createSolver>;

export function createSolver(
  scene: SceneEditor,
  mappings: LiveMappings,
  audio: AudioOutput,
  notices: NoticeBoard,
) {
  const store = storeOf<SolverState>({ solves: 0 });
  const solutions = new Solutions((problem) => void request(problem));
  /** Why plates cannot be solved, by their problems' keys. */
  const refusals = new Map<string, string>();
  let idleTimer: ReturnType<typeof setTimeout> | undefined;

  const events: LaneEvents = { isWanted, onFault, onDone, onIdle: solveAheadSoon };
  const mindlinWorker = () =>
    new Worker(new URL('./mindlin.worker.ts', import.meta.url), { type: 'module' });
  const lanes = {
    ritz: createLane(
      () => new Worker(new URL('./ritz.worker.ts', import.meta.url), { type: 'module' }),
      events,
    ),
    drafts: createLane(mindlinWorker, events),
    mindlin: createLane(mindlinWorker, events),
  };

  function isWanted(problem: Problem): boolean {
    const known = solutions.recall(problem);
    return !refusals.has(problemKey(problem)) && (!known || (isDraft(known) && !isUrgent(problem)));
  }

  function request(problem: Problem): void {
    const lane = !isMindlinProblem(problem) ? 'ritz' : problem.urgent ? 'drafts' : 'mindlin';
    if (!isWanted(problem)) return;
    if (lane === 'drafts') lanes.mindlin.holdBack(DRAGGING_MILLISECONDS);
    lanes[lane].request(problem);
  }

  /** One notice for a run of failures, or a screen reader would read it out at every retry. */
  function onFault(error: unknown): void {
    const text = 'The plate solver has stopped, so pitches are estimates for now. Trying again.';
    if (store.getState().failure === undefined)
      notices.notify({ topic: 'solver', kind: 'error', text });
    store.setState({ failure: errorMessage(error) });
  }

  function onDone(problem: Problem, answer?: Answer): void {
    const solution = answer && 'modes' in answer ? answer : undefined;
    if (answer) notices.dismiss('solver');
    if (solution) solutions.add(solution);
    else if (answer && 'refusal' in answer) {
      refusals.set(problemKey(problem), answer.refusal);
      const text = `${answer.refusal} The last plate that could be solved sounds in its place, or else a rectangle.`;
      notices.notify({ topic: 'unsolvable', kind: 'error', text });
    }
    // With no solution, this still makes the performer ask again.
    audio.host()?.performer.addSolutions(solution ? [solution] : []);
    store.setState(({ solves, failure }) => ({
      solves: solves + 1,
      failure: answer ? undefined : failure,
    }));
    solveAheadSoon();
  }

  const soundingPlates = (): Plate[] =>
    mappings
      .soundingScene()
      .zones.flatMap(({ layers }) => layers)
      .flatMap(({ body, models }) => (body ? [] : models));

  /** The scene's problems, as many as the cache can hold. */
  function problemsAhead(): Problem[] {
    const problems = new Map<string, Problem>();
    let bytes = 0;
    for (const plate of soundingPlates()) {
      const problem = problemOf(plate);
      if (!problem || problems.has(problemKey(problem))) continue;
      const known = solutions.recall(problem);
      bytes += known ? bytesOf(known) : 0;
      if (problems.size >= AHEAD_SHARE * KEPT_SOLUTIONS || bytes > AHEAD_SHARE * KEPT_BYTES) break;
      problems.set(problemKey(problem), problem);
    }
    return [...problems.values()];
  }

  /** Solves plates before they are touched, so that a first strike has no glide. All drafts come first. */
  function solveAhead(): void {
    if (Object.values(lanes).some((lane) => lane.isBusy())) return;
    const problems = problemsAhead();
    if (!problems.some((problem) => refusals.has(problemKey(problem))))
      notices.dismiss('unsolvable');
    const drafts = problems.map((problem) =>
      isMindlinProblem(problem) ? { ...problem, urgent: true } : problem,
    );
    const first = [...drafts, ...problems].find(isWanted);
    if (first) request(first);
  }

  function solveAheadSoon(): void {
    clearTimeout(idleTimer);
    idleTimer = setTimeout(solveAhead, IDLE_MILLISECONDS);
  }

  function answerPerformer(problem: Problem): void {
    const known = solutions.recall(problem);
    // A performer that asks without urgency has something at least as good as a draft.
    if (known && (isUrgent(problem) || !isDraft(known)))
      audio.host()?.performer.addSolutions([known]);
    request(problem);
  }

  function start(): Stop {
    solveAhead();
    return stopAll(
      scene.subscribe(solveAheadSoon),
      audio.withEachHost(({ performer }) => performer.addSolutions(solutions.latest(FIRST_BYTES))),
      audio.onUnsolved(answerPerformer),
      ...Object.values(lanes).map((lane) => lane.stop),
      () => clearTimeout(idleTimer),
    );
  }

  /** Why this plate will never have more than an estimate, if that is so. */
  function refusalOf(plate: Plate): string | undefined {
    const problem = problemOf(plate);
    return problem && refusals.get(problemKey(problem));
  }

  /** Whether no plate that sounds is still waiting for its solution. The first one that is, is asked for. */
  const hasSolvedAll = (): boolean =>
    soundingPlates().every(
      (plate) => !plateModes(plate, solutions, 1).estimated || refusalOf(plate),
    );

  return { ...store, solutions, refusalOf, hasSolvedAll, start };
}
