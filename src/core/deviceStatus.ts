// What each device is doing, for the panel that shows it.

import { storeOf } from './store';

export interface DeviceStatus {
  state: 'off' | 'waiting' | 'connected' | 'lost' | 'failed';
  /** The device's name, or what is wrong and what to do. */
  detail?: string;
  messages: number;
  lastMessage?: string;
  /** Counts malformed messages and values out of range. */
  faults: number;
  lastFault?: string;
  /** Advice on input that was not refused, but may not do what its sender meant. One for each topic. */
  hints?: Record<string, string>;
}

/** Messages can come by the thousand, so the page hears of them at this pace. */
const SHOW_MILLISECONDS = 100;
const LONGEST_TEXT = 200;
export const DEVICE_OFF: DeviceStatus = { state: 'off', messages: 0, faults: 0 };

export function createDeviceStatus() {
  const store = storeOf<Record<string, DeviceStatus>>({});

  const waiting = new Map<string, DeviceStatus>();

  function show(): void {
    store.setState(Object.fromEntries(waiting));
    waiting.clear();
  }

  function statusToChange(device: string): DeviceStatus {
    if (waiting.size === 0) setTimeout(show, SHOW_MILLISECONDS);
    const status = waiting.get(device) ?? { ...(store.getState()[device] ?? DEVICE_OFF) };
    waiting.set(device, status);
    return status;
  }

  function reportState(device: string, state: DeviceStatus['state'], detail?: string): void {
    Object.assign(statusToChange(device), { state, detail });
  }

  function reportMessage(device: string, text: string, count = 1): void {
    const status = statusToChange(device);
    status.messages += count;
    status.lastMessage = text.slice(0, LONGEST_TEXT);
  }

  function reportFault(device: string, text: string, count = 1): void {
    const status = statusToChange(device);
    status.faults += count;
    status.lastFault = text.slice(0, LONGEST_TEXT);
  }

  function reportHint(device: string, topic: string, text: string): void {
    const status = statusToChange(device);
    status.hints = { ...status.hints, [topic]: text };
  }

  const clearHints = (device: string): void => void (statusToChange(device).hints = undefined);

  return { ...store, reportState, reportMessage, reportFault, reportHint, clearHints };
}
