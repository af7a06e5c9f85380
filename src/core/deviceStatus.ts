// What each source of contacts and data is doing, for the panel that shows it.

import { create } from 'zustand';

export interface SourceStatus {
  state: 'off' | 'waiting' | 'connected' | 'lost' | 'failed';
  /** The device's name, or what is wrong and what to do. */
  detail?: string;
  messages: number;
  lastMessage?: string;
  /** Counts malformed messages and values out of range. */
  faults: number;
  lastFault?: string;
}

/** Messages can come by the thousand, so the page hears of them at this pace. */
const SHOW_MILLISECONDS = 100;
const LONGEST_TEXT = 200;
const OFF: SourceStatus = { state: 'off', messages: 0, faults: 0 };

const useSources = create<Record<string, SourceStatus>>(() => ({}));

export const useSourceStatus = (source: string) => useSources((all) => all[source] ?? OFF);

const waiting = new Map<string, SourceStatus>();

function show(): void {
  useSources.setState(Object.fromEntries(waiting));
  waiting.clear();
}

function statusToChange(source: string): SourceStatus {
  if (waiting.size === 0) setTimeout(show, SHOW_MILLISECONDS);
  const status = waiting.get(source) ?? { ...(useSources.getState()[source] ?? OFF) };
  waiting.set(source, status);
  return status;
}

export function reportState(source: string, state: SourceStatus['state'], detail?: string): void {
  Object.assign(statusToChange(source), { state, detail });
}

export function reportMessage(source: string, text: string, count = 1): void {
  const status = statusToChange(source);
  status.messages += count;
  status.lastMessage = text.slice(0, LONGEST_TEXT);
}

export function reportFault(source: string, text: string, count = 1): void {
  const status = statusToChange(source);
  status.faults += count;
  status.lastFault = text.slice(0, LONGEST_TEXT);
}
