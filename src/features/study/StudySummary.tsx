import { Download, Trash2 } from 'lucide-react';
import { useFeature } from '../../core/hooks';
import { downloadJson } from '../../core/transfer';
import { conditionCount, mainTrialCount } from '../../study/design';
import type { Run } from '../../study/run';
import { Section } from '../../ui/controls/fields';
import { counted } from '../../ui/controls/text';
import { createStudyLibrary, type StudyEntry } from './library';

export function StudySummary({ entry, runs }: { entry: StudyEntry; runs: Run[] }) {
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
