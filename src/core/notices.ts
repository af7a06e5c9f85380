import { create } from 'zustand';
import { storageProblem } from './storageProblem';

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

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

function remove(gone: (notice: Notice) => boolean): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => !gone(notice)) }));
}

export const dismiss = (topic: string) => remove((notice) => notice.topic === topic);

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice] }));
  if (notice.kind === 'info' && !notice.stays)
    setTimeout(remove, INFO_MILLISECONDS, (n: Notice) => n === notice);
}

/** Runs a job for the user. If it fails, they read `failure` and then the cause. */
export async function attempt(topic: string, failure: string, job: () => unknown): Promise<void> {
  dismiss(topic);
  try {
    await job();
  } catch (error) {
    notify({ topic, kind: 'error', text: `${failure} ${storageProblem(error)}` });
  }
}
