import { FolderOpen } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { parseJson } from '../../formats/document';
import { downloadJson } from '../../core/download';
import { readBytes } from '../../core/files';
import { addStudy, chooseStudy, refreshStudies, runsOf } from './library';
import { useStudies, type StudyEntry } from './library';
import { FileButton, Section } from '../../ui/controls/fields';
import { Participants } from './Participants';
import { Results } from './Results';
import { StudySummary } from './StudySummary';
import { counted } from './text';
import './study.css';

const openStudy = async (file: File) => addStudy(parseJson(await readBytes(file)), file.size);

function StudyList({ chosen }: { chosen?: StudyEntry }) {
  const { entries, runs, unreadable } = useStudies();
  return (
    <Section title="Listening studies">
      {entries.map((entry) => (
        <button
          key={entry.id}
          className="study-entry"
          aria-pressed={entry === chosen}
          onClick={() => chooseStudy(entry.id)}
        >
          <span>{entry.study.name}</span>
          <span className="note">
            {entry.template ? 'Built in' : `File ${entry.id.slice(0, 6)}`} ·{' '}
            {counted(runsOf(runs, entry.id).length, 'participant')}
          </span>
        </button>
      ))}
      <FileButton accept=".json" open={openStudy}>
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
  useEffect(() => void refreshStudies(), []);
  const { entries, runs: allRuns, chosen } = useStudies();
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
