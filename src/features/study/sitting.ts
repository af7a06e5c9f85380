// One sitting of a participant: gap, stimulus, answer, save, and on to the next trial.

import type { StoreApi } from 'zustand';
import { storageProblem } from '../../core/notices';
import type { Scene } from '../../scene/scene';
import { rightAnswer, trialsFor, type Trial } from '../../study/design';
import type { Response, Run } from '../../study/run';
import type { Study } from '../../study/schema';
import { stimulusOf, withSilentProbe } from '../../study/stimulus';
import { appendResponse } from './database';
import type { StudySound } from './sound';

/** How long the sound may take to start. */
const PATIENCE_MILLISECONDS = 15_000;

/** The steps in which nothing sounds. */
type Rest = 'welcome' | 'paused' | 'soundless' | 'practised' | 'gap' | 'done';

export type Step =
  | { name: Rest | 'loading' | 'saving' }
  | { name: 'asking'; plays: number }
  | { name: 'feedback'; given: number; right: number }
  | { name: 'unsaved'; why: string; response: Response }
  | { name: 'broken'; why: string };

const SOLVING_POLL_MILLISECONDS = 50;

export interface SeatState {
  step: Step;
  sitting?: Sitting;
}

export class Sitting {
  private readonly trials: Trial[];
  private timer?: ReturnType<typeof setTimeout>;
  private onset = 0;
  private resumed: boolean;
  private closed = false;

  constructor(
    private readonly seat: StoreApi<SeatState>,
    private readonly sound: StudySound,
    readonly study: Study,
    private run: Run,
    /** Whether the run was open before. Even with no answer, its first trial may have been heard. */
    reopened: boolean,
  ) {
    this.trials = trialsFor(study, run.participant);
    this.resumed = reopened || this.answered > 0;
    this.rest(this.milestone() ?? 'paused');
  }

  get answered(): number {
    return this.run.responses.length;
  }

  get step(): Step {
    return this.seat.getState().step;
  }

  private get trial(): Trial | undefined {
    return this.trials.at(this.answered);
  }

  /** Goes on from any step that waits for the participant. */
  proceed(): void {
    const { step } = this;
    if (step.name === 'unsaved') void this.save(step.response);
    else if (step.name === 'feedback') this.advance();
    else if (['welcome', 'paused', 'soundless', 'practised'].includes(step.name)) this.begin();
  }

  pause(why: 'paused' | 'soundless' = 'paused'): void {
    if (this.step.name !== 'gap' && this.step.name !== 'asking') return;
    this.resumed = true;
    this.rest(why);
  }

  /** Strikes, if the study allows one more. */
  play(): void {
    const [step, { presentation }] = [this.step, this.study];
    if (step.name !== 'asking' || presentation.kind !== 'strike') return;
    if (step.plays >= presentation.plays) return;
    if (step.plays > 0) this.sound.load(withSilentProbe(this.stimulus()));
    this.sound.strike(presentation, presentation.force);
    this.countPlay();
  }

  countPlay(): void {
    const { step } = this;
    if (step.name !== 'asking') return;
    if (step.plays === 0) this.onset = performance.now();
    this.show({ name: 'asking', plays: step.plays + 1 });
  }

  /** `time` is the stamp of the key or the touch. */
  answer(answer: number, time: number): void {
    const { step, trial } = this;
    if (!trial || step.name !== 'asking' || step.plays === 0 || time < this.onset) return;
    void this.save({
      ...trial,
      answer,
      seconds: Math.round(time - this.onset) / 1000,
      plays: step.plays,
      resumed: this.resumed,
      time: new Date().toISOString(),
      masterLevel: this.sound.masterLevel,
    });
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  private show(step: Step): void {
    clearTimeout(this.timer);
    if (!this.closed) this.seat.setState({ step, sitting: this });
  }

  private stimulus(): Scene {
    const { condition = 0, roved } = this.trial ?? {};
    return stimulusOf(this.study, condition, roved);
  }

  private rest(name: Rest): void {
    this.sound.load(withSilentProbe(this.stimulus()));
    this.show({ name });
  }

  private begin(): void {
    this.sound.start();
    this.rest('gap');
    const { presentation, gap } = this.study;
    // A silent strike makes the performer compute the modes now, so that no stimulus starts late.
    if (presentation.kind === 'strike') this.sound.strike(presentation, 0);
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    const ask = () => {
      if (!this.sound.isReady()) {
        if (performance.now() > deadline) this.rest('soundless');
        else this.timer = setTimeout(ask, 1000 * gap);
        return;
      }
      // An estimate would glide to its solution while the participant listens.
      if (!this.sound.isSolved())
        return void (this.timer = setTimeout(ask, SOLVING_POLL_MILLISECONDS));
      this.show({ name: 'asking', plays: 0 });
      if (presentation.kind === 'probe') this.sound.load(this.stimulus());
      else this.play();
    };
    this.timer = setTimeout(ask, 1000 * gap);
  }

  private async save(response: Response): Promise<void> {
    this.show({ name: 'saving' });
    try {
      this.run = await appendResponse(this.run, response);
    } catch (error) {
      return this.show({ name: 'unsaved', why: storageProblem(error), response });
    }
    if (this.closed) return;
    this.resumed = false;
    const right = rightAnswer(this.study, response.condition);
    if (!response.practice || !this.study.practice.feedback || right === undefined) this.advance();
    else this.show({ name: 'feedback', given: response.answer, right });
  }

  /** The screen that comes before the current trial, if there is one. */
  private milestone(): Rest | undefined {
    if (!this.trial) return 'done';
    if (this.answered === 0) return 'welcome';
    return this.answered === this.study.practice.trials ? 'practised' : undefined;
  }

  private advance(): void {
    const milestone = this.milestone();
    if (milestone) this.rest(milestone);
    else this.begin();
  }
}
