import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '../../../core';
import type { Calibration } from '../../../rig/calibration';
import type { Rig } from '../../../rig/rig';
import { Alert, counted } from '../../../ui/controls';
import { useJobs, type Job } from './jobs';

export interface TableProps {
  rig: Rig;
  /** Only if it matches the rig's wiring. */
  calibration?: Calibration;
}

type StepState = 'later' | 'next' | 'done';

export const countedOrNo = (...what: Parameters<typeof counted>) =>
  counted(...what).replace(/^0/, 'no');

export function Step(props: { title: string; state: StepState; children: ReactNode }) {
  const { title, state, children } = props;
  return (
    <li data-state={state} aria-current={state === 'next' ? 'step' : undefined}>
      <span className="calibration-badge">{state === 'done' && <Check aria-label="Done" />}</span>
      <div>
        <h3>{title}</h3>
        {children}
      </div>
    </li>
  );
}

/** The same button starts and cancels the job, so that it keeps the keyboard's focus. */
export function JobControls({ job, label, state }: { job: Job; label: string; state: StepState }) {
  const jobs = useJobs();
  const { running, ending } = useStore(jobs);
  const own = running?.job === job ? running : undefined;
  return (
    <>
      <div className="row">
        <button
          className={state === 'next' && !running ? 'primary' : undefined}
          disabled={!own && (state === 'later' || running !== undefined)}
          onClick={own ? jobs.cancel : jobs[job]}
        >
          {own ? 'Cancel' : label}
        </button>
        {own && <progress className="grow" aria-label="Progress" value={own.done} />}
      </div>
      <p className="note" aria-live="polite">
        {own ? `${own.text}…` : ending?.job === job && !ending.failed && ending.text}
      </p>
      {ending?.job === job && ending.failed && <Alert>{ending.text}</Alert>}
    </>
  );
}
