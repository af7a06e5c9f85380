import { Download, FolderOpen, Trash2 } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import {
  downloadJson,
  readJson,
  stateOf,
  useCore,
  useFeature,
  useStore,
  type Core,
} from '../../core';
import { conditionCount, mainTrialCount } from '../../study/design';
import type { Run } from '../../study/run';
import { counted, FileButton, Section } from '../../ui/controls';
import { createStudyLibrary, runsOf, type StudyEntry } from './library';
import { Participants } from './Participants';
import { Results } from './Results';
import './study.css';

function StudySummary({ entry, runs }: { entry: StudyEntry; runs: Run[] }) {
  const library = useFeature(createStudyLibrary);
  const { id, study, template } = entry;
  const warning = `Delete “${study.name}” and the answers of ${counted(runs.length, 'participant')}? This cannot be undone.`;
  return (
    <Section title="Design">
      <p>{study.description}</p>
      <dl className="study-design">
        {study.factors.map(({ name, levels }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{levels.map((level) => level.name).join(', ')}</dd>
          </div>
        ))}
        <div>
          <dt>Trials</dt>
          <dd>
            {conditionCount(study)} × {study.repetitions} = {mainTrialCount(study)}
            {study.practice.trials > 0 && `, after ${study.practice.trials} for practice`}
          </dd>
        </div>
        <div>
          <dt>Order</dt>
          <dd>
            Seed {study.seed},{' '}
            {study.order === 'shared' ? 'the same for all' : 'shuffled for each participant'}
          </dd>
        </div>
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

const openStudy = async (core: Core, file: File) => {
  const library = stateOf(core, createStudyLibrary);
  return library.addStudy(await readJson(file), file.size);
};

function StudyList({ chosen }: { chosen?: StudyEntry }) {
  const core = useCore();
  const library = useFeature(createStudyLibrary);
  const { entries, runs, unreadable } = useStore(library);
  return (
    <Section title="Listening studies">
      {entries.map((entry) => (
        <button
          key={entry.id}
          className="study-entry"
          aria-pressed={entry === chosen}
          onClick={() => library.chooseStudy(entry.id)}
        >
          <span>{entry.study.name}</span>
          <span className="note">
            {entry.template ? 'Built in' : `File ${entry.id.slice(0, 6)}`} ·{' '}
            {counted(runsOf(runs, entry.id).length, 'participant')}
          </span>
        </button>
      ))}
      <FileButton accept=".json" open={(file) => openStudy(core, file)}>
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
  const library = useFeature(createStudyLibrary);
  useEffect(() => void library.refreshStudies(), [library]);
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
