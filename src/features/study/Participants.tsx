import { Trash2 } from 'lucide-react';
import { useState, type FormEvent } from 'react';
import { useFeature } from '../../core';
import { trialCount } from '../../study/design';
import type { Run } from '../../study/run';
import { STUDY_LIMITS } from '../../study/schema';
import { counted, IconButton, Section } from '../../ui/controls';
import { createLibrary, nextParticipant, type StudyEntry } from './library';

function RunRow({ run, total }: { run: Run; total: number }) {
  const library = useFeature(createLibrary);
  const { participant, responses } = run;
  const warning = `Delete “${participant}” and ${counted(responses.length, 'answer')}? This cannot be undone.`;
  return (
    <li className="row">
      <span className="grow">{participant}</span>
      <span className="quiet">
        {responses.length < total ? `${responses.length} of ${total}` : 'Complete'}
      </span>
      {responses.length < total && (
        <button aria-label={`Resume ${participant}`} onClick={() => void library.resumeRun(run)}>
          Resume
        </button>
      )}
      <IconButton
        icon={Trash2}
        label={`Delete ${participant}`}
        onClick={() => confirm(warning) && void library.deleteRun(run)}
      />
    </li>
  );
}

export function Participants({ entry, runs }: { entry: StudyEntry; runs: Run[] }) {
  const library = useFeature(createLibrary);
  const [typed, setTyped] = useState<string>();
  const code = typed ?? nextParticipant(runs);
  function start(event: FormEvent) {
    event.preventDefault();
    void library.startRun(entry, code);
  }
  return (
    <Section title="Participants">
      {entry.study.presentation.kind === 'probe' && (
        <p className="note warning">
          This study needs a force device, connected over OSC. Without one you can try it with the
          pointer, but there is no force to feel and the answers mean nothing. Offsets hold on the
          engine’s clock: the sound card and the device add delays of their own, which you must
          measure and match.
        </p>
      )}
      <form className="row" onSubmit={start}>
        <input
          type="text"
          className="grow"
          aria-label="Participant code"
          maxLength={STUDY_LIMITS.nameLength}
          value={code}
          onChange={({ target }) => setTyped(target.value)}
        />
        <button className="primary">Start</button>
      </form>
      <p className="note">
        Set the master level first: the participant gets the whole window and no controls. Each
        answer is saved in this browser as it is given.
      </p>
      <ul className="study-runs">
        {runs.map((run) => (
          <RunRow key={run.participant} run={run} total={trialCount(entry.study)} />
        ))}
      </ul>
    </Section>
  );
}
