import { useCore, useFeature, useScene, useStore } from '../../core';
import { Choice } from '../../ui/controls';
import { createDataEdits } from './edits';

const MOST_NOTES = 6;

/** What the reader guessed or left out, and a way to have it guess otherwise. */
export function ReadingRemarks() {
  const { notices } = useCore();
  const edits = useFeature(createDataEdits);
  const { reading } = useStore(edits);
  const columns = useScene(({ scene }) => scene.data?.columns);
  if (!reading || reading.columns !== columns) return null;
  const { name, bytes, answers, doubts, notes } = reading;
  const answer = (topic: string, choice: string) =>
    notices.attempt('data', 'The file cannot be read that way.', () =>
      edits.openTable(name, bytes, { ...answers, [topic]: choice }),
    );

  return (
    <>
      {doubts.map(({ topic, label, choices, chosen, why }) => (
        <div key={topic} className="data-doubt">
          <p className="note warning">{why}</p>
          <Choice
            label={label}
            options={choices}
            value={chosen}
            onChange={(choice) => void answer(topic, choice)}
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
