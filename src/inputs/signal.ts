// Numbers from outside that a scene can map to its parameters.

export type Signal =
  /** `index` counts the message's arguments from 0. */
  | { kind: 'osc'; address: string; index: number }
  /** `channel` runs from 1 to 16. The value runs from 0 to 127. */
  | { kind: 'midi'; channel: number; controller: number };
