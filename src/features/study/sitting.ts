// One sitting of a participant: gap, stimulus, answer, save, and on to the next trial.

import { create } from 'zustand';
import type { Scene } from '../../scene/scene';
import { rightAnswer } from '../../study/design';
import { trialsFor, type Trial } from '../../study/order';
import type { Response, Run } from '../../study/run';
import type { Study } from '../../study/schema';
import { stimulusOf, withSilentProbe } from '../../study/stimulus';
import { startAudio } from '../../core/audio';
import { appendResponse, storageProblem } from './database';
import { loadStimulus, masterLevel, soundIsReady, strikeStimulus } from './sound';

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

export const useSitting = create<{ step: Step; sitting?: Sitting }>(() => ({
  step: { name: 'loading' },
}));

export const currentStep = () => useSitting.getState().step;

export class Sitting {
  private readonly trials: Trial[];
  private timer?: ReturnType<typeof setTimeout>;
  private onset = 0;
  private resumed: boolean;
  private closed = false;

  constructor(
    readonly study: Study,
    private run: Run,
    /** Whether the run was open before: a first trial can be heard and left unanswered too. */
    reopened: boolean,
  ) {
    this.trials = trialsFor(study, run.participant);
    this.resumed = reopened || this.answered > 0;
    this.rest(this.milestone() ?? 'paused');
  }

  get answered(): number {
    return this.run.responses.length;
  }

  private get trial(): Trial | undefined {
    return this.trials.at(this.answered);
  }

  /** Goes on from any step that waits for the participant. */
  proceed(): void {
    const step = currentStep();
    if (step.name === 'unsaved') void this.save(step.response);
    else if (step.name === 'feedback') this.advance();
    else if (['welcome', 'paused', 'soundless', 'practised'].includes(step.name)) this.begin();
  }

  pause(why: 'paused' | 'soundless' = 'paused'): void {
    const { name } = currentStep();
    if (name !== 'gap' && name !== 'asking') return;
    this.resumed = true;
    this.rest(why);
  }

  /** Strikes, if the study allows one more. */
  play(): void {
    const [step, { presentation }] = [currentStep(), this.study];
    if (step.name !== 'asking' || presentation.kind !== 'strike') return;
    if (step.plays >= presentation.plays) return;
    if (step.plays > 0) loadStimulus(withSilentProbe(this.stimulus()));
    strikeStimulus(presentation, presentation.force);
    this.countPlay();
  }

  countPlay(): void {
    const step = currentStep();
    if (step.name !== 'asking') return;
    if (step.plays === 0) this.onset = performance.now();
    this.show({ name: 'asking', plays: step.plays + 1 });
  }

  /** `time` is the stamp of the key or the touch. */
  answer(answer: number, time: number): void {
    const [step, trial] = [currentStep(), this.trial];
    if (!trial || step.name !== 'asking' || step.plays === 0 || time < this.onset) return;
    void this.save({
      ...trial,
      answer,
      seconds: Math.round(time - this.onset) / 1000,
      plays: step.plays,
      resumed: this.resumed,
      time: new Date().toISOString(),
      masterLevel: masterLevel(),
    });
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  private show(step: Step): void {
    clearTimeout(this.timer);
    if (!this.closed) useSitting.setState({ step, sitting: this });
  }

  private stimulus(): Scene {
    const { condition = 0, roved } = this.trial ?? {};
    return stimulusOf(this.study, condition, roved);
  }

  private rest(name: Rest): void {
    loadStimulus(withSilentProbe(this.stimulus()));
    this.show({ name });
  }

  private begin(): void {
    startAudio();
    this.rest('gap');
    const { presentation, gap } = this.study;
    // A strike of no force has the modes computed now, so no stimulus starts later than another.
    if (presentation.kind === 'strike') strikeStimulus(presentation, 0);
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    const ask = () => {
      if (!soundIsReady()) {
        if (performance.now() > deadline) this.rest('soundless');
        else this.timer = setTimeout(ask, 1000 * gap);
        return;
      }
      this.show({ name: 'asking', plays: 0 });
      if (presentation.kind === 'probe') loadStimulus(this.stimulus());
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
