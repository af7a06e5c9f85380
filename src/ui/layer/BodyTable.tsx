import { Plus, X } from 'lucide-react';
import { memo } from 'react';
import { useFeature } from '../../core/hooks';
import { MODE_PARAMETERS } from '../../scene/body/parameters';
import { MAX_LISTED_MODES, type ListedMode } from '../../scene/body/schema';
import { IconButton, Section } from '../controls/fields';
import { NumberField } from '../controls/TypedField';
import { createBodyEdits } from './bodyEdits';

const COLUMNS = Object.keys(MODE_PARAMETERS) as (keyof typeof MODE_PARAMETERS)[];

/** Apart, so that an edit redraws one row and not a thousand. */
const Row = memo(function Row(props: { mode: ListedMode; row: number; alone: boolean }) {
  const edits = useFeature(createBodyEdits);
  const { mode, row, alone } = props;
  return (
    <tr>
      <th scope="row">{row + 1}</th>
      {COLUMNS.map((key) => (
        <td key={key}>
          <NumberField
            parameter={MODE_PARAMETERS[key]}
            label={`${MODE_PARAMETERS[key].label} of row ${row + 1}`}
            value={mode[key]}
            onChange={(value) => edits.setListed(row, key, value)}
          />
        </td>
      ))}
      <td>
        <IconButton
          icon={X}
          label={`Remove row ${row + 1}`}
          disabled={alone}
          onClick={() => edits.removeListed(row)}
        />
      </td>
    </tr>
  );
});

export function BodyTable({ modes }: { modes: ListedMode[] }) {
  const edits = useFeature(createBodyEdits);
  const add = (
    <button className="small" disabled={modes.length >= MAX_LISTED_MODES} onClick={edits.addListed}>
      <Plus aria-hidden /> Add mode
    </button>
  );
  return (
    <Section title={modes.length === 1 ? '1 mode' : `${modes.length} modes`} extra={add}>
      <table className="body-table" aria-label="Listed modes">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {COLUMNS.map((key) => {
              const { label, unit, hint } = MODE_PARAMETERS[key];
              return (
                <th key={key} scope="col" title={hint}>
                  {unit ? `${label} (${unit})` : label}
                </th>
              );
            })}
            <td />
          </tr>
        </thead>
        <tbody>
          {modes.map((mode, row) => (
            <Row key={row} mode={mode} row={row} alone={modes.length === 1} />
          ))}
        </tbody>
      </table>
    </Section>
  );
}
