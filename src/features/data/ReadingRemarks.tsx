import { useCore, useFeature, useScene, useStore } from '../../core';
import { CSV_CHOICES } from '../../formats/csvOptions';
import { Choice } from '../../ui/controls';
import { createDataEdits } from './edits';

const LABELS = {
  separator: 'Separator',
  decimal: 'Numbers',
  header: 'First row',
  encoding: 'Encoding',
};

const MOST_NOTES = 6;

/** What the reader guessed or left out, and a way to have it guess otherwise. */
export function ReadingRemarks() {
  const { notices } = useCore();
  const edits = useFeature(createDataEdits);
  const { reading } = useStore(edits);
  const columns = useScene(({ scene }) => scene.data?.columns);
  if (!reading || reading.columns !== columns) return null;
  const { name, bytes, options, doubts, notes } = reading;
  const answer = (option: string, choice: string) =>
    notices.attempt('data', 'The file cannot be read that way.', () =>
      edits.openCsv(name, bytes, { ...options, [option]: choice }),
    );

  return (
    <>
      {doubts.map(({ option, chosen, why }) => (
        <div key={option} className="data-doubt">
          <p className="note warning">{why}</p>
          <Choice
            label={LABELS[option]}
            options={Object.entries(CSV_CHOICES[option])}
            value={chosen}
            onChange={(choice) => void answer(option, choice)}
          />
        </div>
      ))}
      {notes.slice(0, MOST_NOTES).map((note, index) => (
        <p key={index} className="note">
          {note}
        </p>
      ))}
      {notes.length > MOST_NOTES && (
        <details className="note">
          <summary>More remarks</summary>
          {notes.slice(MOST_NOTES).join(' ')}
        </details>
      )}
    </>
  );
}
