import { FolderOpen } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import { stateOf, type Core } from '../../core/core';
import { useCore, useFeature } from '../../core/hooks';
import { downloadJson, readJson } from '../../core/transfer';
import { FileButton, Section } from '../../ui/controls/fields';
import { counted } from '../../ui/controls/text';
import { createStudyLibrary, runsOf, type StudyEntry } from './library';
import { Participants } from './Participants';
import { Results } from './Results';
import { StudySummary } from './StudySummary';
import './study.css';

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
    <div className="study">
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
