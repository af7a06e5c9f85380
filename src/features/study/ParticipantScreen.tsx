// The whole window, for a participant. Nothing in it depends on the stimulus.

import { useEffect, type DragEvent, type ReactNode } from 'react';
import { onEvent, useCore, useFeature, useStore } from '../../core';
import type { Study } from '../../study/schema';
import { createStudyScreen } from './screen';
import { createSeat, sitDown } from './seat';
import type { Sitting, Step } from './sitting';
import { TrialPanel } from './TrialPanel';
import './participant.css';

/** The browser would open a dropped file in place of the study. */
const refuseDrop = (event: DragEvent) => event.preventDefault();

function onKey(sitting: Sitting, event: KeyboardEvent): void {
  if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  // The key's position counts too, because some keyboards need Shift for a digit.
  const digit = Number(/^\d$/.test(event.key) ? event.key : /^Digit(\d)$/.exec(event.code)?.[1]);
  if (digit >= 1 && digit <= sitting.study.answers.length) {
    sitting.answer(digit - 1, event.timeStamp);
  } else if (event.key === 'Escape') sitting.pause();
  else if (event.key.toLowerCase() === 'r') sitting.play();
}

interface Message {
  title: string;
  body: ReactNode;
  /** The label of the button that goes on. */
  action?: string;
}

function trouble(text: string, action?: string): Message {
  return { title: 'Please call the researcher', body: <p role="alert">{text}</p>, action };
}

/** What is shown in place of a trial, if anything. */
function messageFor(step: Step, study?: Study): Message | undefined {
  const instructions = (
    <>
      <p>{study?.instructions}</p>
      <p className="quiet">Answer with the buttons or the number keys. Esc pauses.</p>
    </>
  );
  switch (step.name) {
    case 'welcome':
      return {
        title: 'Welcome',
        body: instructions,
        action: study?.practice.trials ? 'Practise' : 'Begin',
      };
    case 'paused':
      return { title: 'Paused', body: instructions, action: 'Continue' };
    case 'practised':
      return {
        title: 'That was the practice',
        body: <p>From here on your answers count.</p>,
        action: 'Begin',
      };
    case 'done':
      return {
        title: 'Thank you',
        body: <p>That was the last one, and all your answers are saved.</p>,
      };
    case 'unsaved':
      return trouble(
        `The last answer was not saved, so the study has stopped. ${step.why}`,
        'Try again',
      );
    case 'soundless':
      return trouble('The sound is not running. Check the system’s output device.', 'Try again');
    case 'broken':
      return trouble(`This run cannot be opened. ${step.why}`);
  }
}

export default function ParticipantScreen() {
  const core = useCore();
  const screen = useFeature(createStudyScreen);
  const { seat, fresh } = useStore(screen);
  const { step, sitting } = useStore(useFeature(createSeat));
  useEffect(() => (seat ? sitDown(core, seat, fresh) : undefined), [core, seat, fresh]);
  useEffect(
    () => sitting && onEvent(window, 'keydown', (event: KeyboardEvent) => onKey(sitting, event)),
    [sitting],
  );
  const message = messageFor(step, sitting?.study);
  return (
    <main className="participant" onDragOver={refuseDrop} onDrop={refuseDrop}>
      {message && (
        <section className="participant-message" key={message.title}>
          <h1>{message.title}</h1>
          {message.body}
          {message.action && (
            <button className="primary" autoFocus onClick={() => sitting?.proceed()}>
              {message.action}
            </button>
          )}
        </section>
      )}
      {!message && sitting && <TrialPanel sitting={sitting} step={step} />}
      <footer>
        {message ? (
          <button key="leave" onClick={screen.hide}>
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
