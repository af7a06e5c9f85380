import type { CSSProperties } from 'react';
import { chanceOf, type Analysis, type Score } from '../../study/analysis';
import type { Study } from '../../study/schema';
import { Headings, percent, pValue } from '../../ui/controls';

const HEADINGS = ['Right', '%', '95 % interval', 'p, two-sided', 'p, above'];

function ScoreRow({ score: { name, test, given }, study }: { score: Score; study: Study }) {
  if (!test) {
    const counts = study.answers.map((answer, index) => `${answer} ${given[index]}`).join(', ');
    return (
      <tr>
        <th scope="row">{name}</th>
        <td colSpan={HEADINGS.length} className="quiet">
          {given.some(Boolean) ? counts : 'No trials yet'}
        </td>
      </tr>
    );
  }
  const { successes, trials, interval } = test;
  const marks = {
    '--low': interval[0],
    '--high': interval[1],
    '--share': successes / trials,
    '--chance': chanceOf(study),
  };
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>
        {successes} of {trials}
      </td>
      <td>{percent(successes / trials)}</td>
      <td>
        {interval.map(percent).join('–')}
        <span className="study-interval" style={marks as CSSProperties} aria-hidden />
      </td>
      <td>{pValue(test.pTwoSided)}</td>
      <td>{pValue(test.pGreater)}</td>
    </tr>
  );
}

export function ScoreTable({ study, groups }: { study: Study; groups: Analysis['factors'] }) {
  return (
    <table className="study-table" aria-label="Scores">
      {groups.map(({ name, levels }, group) => (
        <tbody key={group}>
          <Headings names={[name, ...HEADINGS]} />
          {levels.map((score, row) => (
            <ScoreRow key={row} score={score} study={study} />
          ))}
        </tbody>
      ))}
    </table>
  );
}

export function ConfusionTable({ answers, counts }: { answers: string[]; counts: number[][] }) {
  return (
    <table className="study-table study-confusion" aria-label="Confusions">
      <tbody>
        <Headings names={['Right ↓  Given →', ...answers]} />
        {counts.map((row, right) => {
          const total = row.reduce((sum, count) => sum + count, 0) || 1;
          return (
            <tr key={right}>
              <th scope="row">{answers[right]}</th>
              {row.map((count, given) => (
                <td key={given} style={{ '--share': count / total } as CSSProperties}>
                  {count}
                </td>
              ))}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
