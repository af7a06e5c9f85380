// The few words that visitors are shown.

import { useEffect, useState } from 'react';
import { stopAll, useAudio, useBodyNoun, useCore, useInput, usePlay, useStore } from '../../core';

/** After this long alone, the table invites the next visitor. */
const ALONE_MILLISECONDS = 30_000;

function useAlone(): boolean {
  const { contacts, play } = useCore();
  const [alone, setAlone] = useState(true);
  useEffect(() => {
    let timer: number | undefined;
    function touched() {
      setAlone(false);
      clearTimeout(timer);
      if (contacts.getState().contacts.length > 0) return;
      timer = window.setTimeout(() => setAlone(true), ALONE_MILLISECONDS);
    }
    return stopAll(
      contacts.subscribe((now, before) => now.contacts !== before.contacts && touched()),
      play.onStrike(touched),
      () => clearTimeout(timer),
    );
  }, [contacts, play]);
  return alone;
}

function useLastError(): string | undefined {
  const { notices } = useStore(useCore().notices);
  return notices.findLast(({ kind }) => kind === 'error')?.text;
}

/** It is not animated, so that an idle page does not have to be redrawn. */
export function Invitation({ noun }: { noun?: string }) {
  const bodyNoun = useBodyNoun();
  const running = useAudio((audio) => audio.running);
  const outOfOrder = useLastError() !== undefined && !running;
  return (
    <p className="invitation" data-shown={useAlone() && !outOfOrder}>
      Tap the {noun ?? bodyNoun}, and listen
    </p>
  );
}

/** One quiet line. The notices and their buttons wait in the workbench for the staff. */
export function Trouble() {
  const error = useLastError();
  const problem = useInput((input) => input.problem);
  const muted = usePlay((play) => play.muted);
  return (
    <p className="trouble" role="status">
      {error ?? problem ?? (muted && 'The sound is muted. M brings it back.')}
    </p>
  );
}
