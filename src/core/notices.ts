// Messages for the user, shown over the page.

import { errorMessage } from '../formats/errors';
import { storeOf } from './store';

export interface Notice {
  /** A new notice replaces an older one on the same topic. */
  topic: string;
  /** An error stays until it is dismissed. */
  kind: 'info' | 'error';
  /** Keeps information up until it is dismissed, too. */
  stays?: boolean;
  /** The user cannot dismiss it. */
  pinned?: boolean;
  text: string;
  actions?: Record<string, () => void>;
}

const INFO_MILLISECONDS = 7000;

/** An error's message. Browsers give none, or a cryptic one, when their storage is full. */
export function storageProblem(error: unknown): string {
  const full = error instanceof DOMException && error.name === 'QuotaExceededError';
  return full ? 'The browser’s storage is full. Free some disk space.' : errorMessage(error);
}

export type NoticeBoard = ReturnType<typeof createNotices>;

export function createNotices() {
  const store = storeOf<{ notices: Notice[] }>({ notices: [] });
  const remove = (gone: (notice: Notice) => boolean) =>
    store.setState(({ notices }) => ({ notices: notices.filter((notice) => !gone(notice)) }));
  const dismiss = (topic: string) => remove((notice) => notice.topic === topic);

  function notify(notice: Notice): void {
    dismiss(notice.topic);
    store.setState(({ notices }) => ({ notices: [...notices, notice] }));
    if (notice.kind === 'info' && !notice.stays)
      setTimeout(remove, INFO_MILLISECONDS, (n: Notice) => n === notice);
  }

  /** Runs a job for the user. If it fails, they read `failure` and then the cause. */
  async function attempt(topic: string, failure: string, job: () => unknown): Promise<void> {
    dismiss(topic);
    try {
      await job();
    } catch (error) {
      notify({ topic, kind: 'error', text: `${failure} ${storageProblem(error)}` });
    }
  }

  return { ...store, notify, dismiss, attempt };
}
