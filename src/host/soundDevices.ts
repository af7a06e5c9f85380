// The computer's sound devices, and what `altar serve` and its page tell each other about them.

/** The inputs, or the outputs. Devices go by their labels, which a browser and a sound server share. */
export interface DeviceSide {
  present: string[];
  /** The system's default, if it has one and says which. */
  default?: string;
  /** Each device from `altar setup-audio`, with the card that it was made from. Browsers cannot tell. */
  cards?: [device: string, card: string][];
}

export interface SoundDevices {
  inputs: DeviceSide;
  outputs: DeviceSide;
}

/** Sent when the page connects, and at each change. */
export interface SoundReport {
  kind: 'sound';
  /** Whether this page is the kiosk's own. */
  kiosk: boolean;
  /** Missing if no sound server has ever answered. */
  devices?: SoundDevices;
  /** Whether the sound server has stopped. */
  stopped: boolean;
  /** How often a sound server has begun to answer. */
  starts: number;
}

/** What the kiosk asks of its own page. */
export type KioskMessage =
  /** The page answers with a `Heartbeat`, and shows `trouble` for as long as the pings bring it. */
  { kind: 'ping'; trouble?: string } | { kind: 'reopen inputs' };

export type WatchMessage = SoundReport | KioskMessage;

/** An input that should be open, how many of its channels the rig uses, and what they give. */
export type InputHearing = [label: string, channels: number, gives: 'signal' | 'zeros' | 'closed'];

export interface Heartbeat {
  /** The sound should run, and does not. */
  failing: boolean;
  /** A view for the staff is open, where a question may hold the page up. */
  staff: boolean;
  inputs: InputHearing[];
}

/**
 * The WebSocket for these messages. A page that started by itself, as the kiosk's does, adds
 * `?tab=ID&age=MILLISECONDS`: an id that outlasts a reload, and the time since it began to load.
 */
export const WATCH_PATH = '/watch';

/** The code that a page closes it with as it leaves. For a crashed page, the browser gives another. */
export const LEAVING = 4000;
