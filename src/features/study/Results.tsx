import { Download } from 'lucide-react';
import { useMemo, useState } from 'react';
import { download } from '../../core';
import { analyse, chanceOf } from '../../study/analysis';
import { responsesCsv } from '../../study/csv';
import { isBalanced } from '../../study/design';
import type { Run } from '../../study/run';
import type { Study } from '../../study/schema';
import { EmptyState, percent, Section, Select } from '../../ui/controls';
import { ConfusionTable, ScoreTable } from './tables';

/** No participant's code is empty. */
const EVERYONE = '';

export function Results({ study, runs }: { study: Study; runs: Run[] }) {
  const [picked, pick] = useState(EVERYONE);
  const who = runs.some(({ participant }) => participant === picked) ? picked : EVERYONE;
  const { overall, practice, participants, factors, confusion } = useMemo(
    () => analyse(study, who ? runs.filter(({ participant }) => participant === who) : runs),
    [study, runs, who],
  );
  if (runs.every(({ responses }) => responses.length === 0)) {
    return (
      <EmptyState title="No answers yet">
        Press Start to take the study yourself. Scores, binomial tests and a confusion table will
        appear here.
      </EmptyState>
    );
  }

  const pooled = participants.length > 1;
  const tools = (
    <div className="row">
      <Select
        label="Results of"
        options={[[EVERYONE, 'Everyone'], ...runs.map(({ participant }) => participant)]}
        value={who}
        onChange={pick}
      />
      <button onClick={() => download(`${study.name} answers`, 'csv', responsesCsv(study, runs))}>
        <Download aria-hidden /> Export all as CSV
      </button>
    </div>
  );
  return (
    <>
      <Section title="Results" extra={tools}>
        <ScoreTable
          study={study}
          groups={[
            { name: 'Participant', levels: pooled ? [...participants, overall] : participants },
            ...factors,
          ]}
        />
        <p className="note">
          Exact binomial tests against a chance of {percent(chanceOf(study))} %, with
          Clopper–Pearson intervals, not corrected for multiple tests.
          {pooled && ' Pooled rows treat all trials as independent.'}
          {practice.test &&
            ` Practice is left out: ${practice.test.successes} of ${practice.test.trials} right.`}
        </p>
        {!isBalanced(study) && (
          <p className="note warning">
            The answers are not right equally often, so favouring one can beat chance.
          </p>
        )}
      </Section>
      {overall.test && (
        <Section title="Confusions">
          <ConfusionTable answers={study.answers} counts={confusion} />
        </Section>
      )}
    </>
  );
}
