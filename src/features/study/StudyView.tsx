import { Download, FolderOpen, Trash2 } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { downloadJson, readJson, useFeature, useStore } from '../../core';
import { conditionCount, mainTrialCount } from '../../study/design';
import type { Run } from '../../study/run';
import type { Study } from '../../study/schema';
import { counted, FileButton, Section } from '../../ui/controls';
import { createLibrary, runsOf, type StudyEntry } from './library';
import { Participants } from './Participants';
import { Results } from './Results';
import './study.css';

/** A term and its text for each factor, for the trials and for their order. */
function designOf(study: Study): string[][] {
  const { factors, repetitions, practice, seed } = study;
  const after = practice.trials > 0 ? `, after ${practice.trials} for practice` : '';
  const order = study.order === 'shared' ? 'the same for all' : 'shuffled for each participant';
  return [
    ...factors.map(({ name, levels }) => [name, levels.map((level) => level.name).join(', ')]),
    ['Trials', `${conditionCount(study)} × ${repetitions} = ${mainTrialCount(study)}${after}`],
    ['Order', `Seed ${seed}, ${order}`],
  ];
}

function StudySummary({ entry, runs }: { entry: StudyEntry; runs: Run[] }) {
  const library = useFeature(createLibrary);
  const { id, study, template } = entry;
  const warning = `Delete “${study.name}” and the answers of ${counted(runs.length, 'participant')}? This cannot be undone.`;
  return (
    <Section title="Design">
      <p>{study.description}</p>
      <dl className="study-design">
        {designOf(study).map(([term, text], row) => (
          <div key={row}>
            <dt className="quiet">{term}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <div className="row wrap">
        <button className="grow" onClick={() => downloadJson(study.name, template ?? study)}>
          <Download aria-hidden /> Download as a template
        </button>
        {!template && (
          <button onClick={() => confirm(warning) && void library.deleteStudy(id)}>
            <Trash2 aria-hidden /> Delete study
          </button>
        )}
      </div>
    </Section>
  );
}

function StudyList({ chosen }: { chosen?: StudyEntry }) {
  const library = useFeature(createLibrary);
  const { entries, runs, unreadable } = useStore(library);
  const open = async (file: File) => library.add(await readJson(file), file.size);
  return (
    <Section title="Listening studies">
      {entries.map((entry) => (
        <button
          key={entry.id}
          className="study-entry"
          aria-pressed={entry === chosen}
          onClick={() => library.choose(entry.id)}
        >
          <span>{entry.study.name}</span>
          <span className="note">
            {entry.template ? 'Built in' : `File ${entry.id.slice(0, 6)}`} ·{' '}
            {counted(runsOf(runs, entry.id).length, 'participant')}
          </span>
        </button>
      ))}
      <FileButton accept=".json" open={open}>
        <FolderOpen aria-hidden /> Open a study file
      </FileButton>
      {unreadable.map(({ key, why, content }) => (
        <p key={key} className="note error">
          The saved “{key}” cannot be opened: {why} It is left as it is.{' '}
          <button onClick={() => downloadJson(key, content)}>Download it</button>
        </p>
      ))}
    </Section>
  );
}

export default function StudyView() {
  const library = useFeature(createLibrary);
  useEffect(() => void library.refresh(), [library]);
  const { entries, runs: allRuns, chosen } = useStore(library);
  const entry = entries.find(({ id }) => id === chosen) ?? entries.at(0);
  const runs = useMemo(() => (entry ? runsOf(allRuns, entry.id) : []), [allRuns, entry]);
  if (!entry) return null;
  return (
    <div className="study panes">
      <div className="panel">
        <StudyList chosen={entry} />
        <StudySummary entry={entry} runs={runs} />
      </div>
      <div className="panel">
        <Participants key={entry.id} entry={entry} runs={runs} />
      </div>
      <div className="panel">
        <Results key={entry.id} study={entry.study} runs={runs} />
      </div>
    </div>
  );
}
