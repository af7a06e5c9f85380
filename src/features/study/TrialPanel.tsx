import { mainTrialCount } from '../../study/design';
import type { Study } from '../../study/schema';
import { ProbeStage } from '../../ui/probe/ProbeStage';
import type { Sitting, Step } from './sitting';

function progressText(study: Study, trial: number): string {
  const { trials: practice } = study.practice;
  if (!study.showProgress) return trial < practice ? 'Practice' : '';
  if (trial < practice) return `Practice ${trial + 1} of ${practice}`;
  return `${trial - practice + 1} of ${mainTrialCount(study)}`;
}

export function TrialPanel({ sitting, step }: { sitting: Sitting; step: Step }) {
  const { study, answered } = sitting;
  const { presentation, answers } = study;
  const plays = step.name === 'asking' ? step.plays : 0;
  const feedback = step.name === 'feedback' ? step : undefined;
  // The buttons are never `disabled`, which would take the keyboard's focus away at every trial.
  return (
    <section className="participant-trial">
      <p className="quiet" role="status">
        {progressText(study, feedback ? answered - 1 : answered)}
      </p>
      <h1>{study.question}</h1>
      {presentation.kind === 'probe' && (
        <div className="participant-stage" data-ready={step.name === 'asking'}>
          <ProbeStage bare />
        </div>
      )}
      <div className="participant-answers" role="group" aria-label="Answers">
        {answers.map((answer, index) => (
          <button
            key={answer}
            aria-disabled={plays === 0}
            aria-keyshortcuts={String(index + 1)}
            // A focus left on the last answer would suggest it for the next.
            onMouseDown={(event) => event.preventDefault()}
            onClick={(event) => sitting.answer(index, event.timeStamp)}
          >
            {answer}
            <kbd aria-hidden>{index + 1}</kbd>
          </button>
        ))}
      </div>
      <div className="row wrap participant-aside">
        {feedback ? (
          <>
            <p role="alert">
              {feedback.given === feedback.right ? 'Right' : 'Not quite'}: the answer is “
              {answers[feedback.right]}”.
            </p>
            <button className="primary" autoFocus onClick={() => sitting.proceed()}>
              Next
            </button>
          </>
        ) : (
          presentation.kind === 'strike' &&
          presentation.plays > 1 && (
            <button
              aria-disabled={plays === 0 || plays >= presentation.plays}
              aria-keyshortcuts="R"
              onClick={() => sitting.play()}
            >
              Hear it again <kbd aria-hidden>R</kbd>
            </button>
          )
        )}
      </div>
    </section>
  );
}
