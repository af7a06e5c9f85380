// The few words that visitors are shown.

import { useEffect, useState } from 'react';
import { useContacts } from '../../core/contacts';
import { useInput } from '../../core/input';
import { useNotices } from '../../core/notices';
import { useBodyNoun } from '../../core/selectedModes';
import { usePlay } from '../../core/play';

/** After this long alone, the table invites the next visitor. */
const ALONE_MILLISECONDS = 30_000;

function useAlone(): boolean {
  const [alone, setAlone] = useState(true);
  useEffect(() => {
    let timer: number | undefined;
    function touched() {
      setAlone(false);
      clearTimeout(timer);
      if (useContacts.getState().contacts.length > 0) return;
      timer = window.setTimeout(() => setAlone(true), ALONE_MILLISECONDS);
    }
    const subscriptions = [
      useContacts.subscribe((now, before) => now.contacts !== before.contacts && touched()),
      usePlay.subscribe((now, before) => now.lastStrike !== before.lastStrike && touched()),
    ];
    return () => {
      clearTimeout(timer);
      for (const unsubscribe of subscriptions) unsubscribe();
    };
  }, []);
  return alone;
}

/** It stands still, so that a table that waits draws nothing. */
export function Invitation({ noun }: { noun?: string }) {
  const bodyNoun = useBodyNoun();
  return (
    <p className="invitation" data-shown={useAlone()}>
      Tap the {noun ?? bodyNoun}, and listen
    </p>
  );
}

/** One quiet line. The notices and their buttons wait in the workbench for the staff. */
export function Trouble() {
  const error = useNotices(({ notices }) => notices.findLast(({ kind }) => kind === 'error')?.text);
  const problem = useInput((input) => input.problem);
  const muted = usePlay((play) => play.muted);
  return (
    <p className="trouble" role="status">
      {error ?? problem ?? (muted && 'The sound is muted. M brings it back.')}
    </p>
  );
}
