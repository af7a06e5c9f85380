// The whole window, for a participant. Nothing in it depends on the stimulus.

import { useEffect, type DragEvent, type ReactNode } from 'react';
import { onEvent, useFeature, useStore } from '../../core';
import { createStudyScreen } from './screen';
import { createSeat } from './seat';
import type { Sitting, Step } from './sitting';
import { TrialPanel } from './TrialPanel';
import './participant.css';

/** The browser would open a dropped file in place of the study. */
const refuseDrop = (event: DragEvent) => event.preventDefault();

function onKey(sitting: Sitting, event: KeyboardEvent): void {
  if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  // By its place too, because some keyboards need Shift for a digit.
  const digit = Number(/^\d$/.test(event.key) ? event.key : /^Digit(\d)$/.exec(event.code)?.[1]);
  if (digit >= 1 && digit <= sitting.study.answers.length) {
    sitting.answer(digit - 1, event.timeStamp);
  } else if (event.key === 'Escape') sitting.pause();
  else if (event.key.toLowerCase() === 'r') sitting.play();
}

interface MessageProps {
  title: string;
  /** The button that goes on. */
  action?: string;
  children?: ReactNode;
}

function Message({ title, action, children }: MessageProps) {
  const seat = useFeature(createSeat);
  return (
    <section className="participant-message" key={title}>
      <h1>{title}</h1>
      {children}
      {action && (
        <button className="primary" autoFocus onClick={() => seat.getState().sitting?.proceed()}>
          {action}
        </button>
      )}
    </section>
  );
}

function messageFor(step: Step, sitting?: Sitting): ReactNode {
  const instructions = (
    <>
      <p>{sitting?.study.instructions}</p>
      <p className="quiet">Answer with the buttons or the number keys. Esc pauses.</p>
    </>
  );
  switch (step.name) {
    case 'welcome':
      return (
        <Message title="Welcome" action={sitting?.study.practice.trials ? 'Practise' : 'Begin'}>
          {instructions}
        </Message>
      );
    case 'paused':
      return (
        <Message title="Paused" action="Continue">
          {instructions}
        </Message>
      );
    case 'practised':
      return (
        <Message title="That was the practice" action="Begin">
          <p>From here on your answers count.</p>
        </Message>
      );
    case 'done':
      return (
        <Message title="Thank you">
          <p>That was the last one, and all your answers are saved.</p>
        </Message>
      );
    case 'unsaved':
      return (
        <Message title="Please call the researcher" action="Try again">
          <p role="alert">The last answer was not saved, so the study has stopped. {step.why}</p>
        </Message>
      );
    case 'soundless':
      return (
        <Message title="Please call the researcher" action="Try again">
          <p role="alert">The sound is not running. Check the system’s output device.</p>
        </Message>
      );
    case 'broken':
      return (
        <Message title="Please call the researcher">
          <p role="alert">This run cannot be opened. {step.why}</p>
        </Message>
      );
  }
}

export default function ParticipantScreen() {
  const seat = useFeature(createSeat);
  const studyScreen = useFeature(createStudyScreen);
  const { step, sitting } = useStore(seat);
  const { seat: key, fresh } = useStore(studyScreen);
  useEffect(() => (key ? seat.sitDown(key, fresh) : undefined), [seat, key, fresh]);
  useEffect(
    () => sitting && onEvent(window, 'keydown', (event: KeyboardEvent) => onKey(sitting, event)),
    [sitting],
  );
  const message = messageFor(step, sitting);
  return (
    <main className="participant" onDragOver={refuseDrop} onDrop={refuseDrop}>
      {message ?? (sitting && <TrialPanel sitting={sitting} step={step} />)}
      <footer>
        {message ? (
          <button key="leave" onClick={studyScreen.hideParticipantScreen}>
            Back to the researcher
          </button>
        ) : (
          sitting && (
            <button disabled={step.name === 'feedback'} onClick={() => sitting.pause()}>
              Pause
            </button>
          )
        )}
      </footer>
    </main>
  );
}
