/** How channels reach the resonators and leave them. A lane is one copy of the resonators' state. */
export interface Routing {
  /** For each lane, the gain from each input. */
  inputGains: number[][];
  /** For each output, the gain from each lane. */
  outputGains: number[][];
}

/** All inputs averaged into one lane, which every output plays. */
export const monoRouting = (inputs: number, outputs: number): Routing => ({
  inputGains: [Array.from({ length: inputs }, () => 1 / inputs)],
  outputGains: Array.from({ length: outputs }, () => [1]),
});
