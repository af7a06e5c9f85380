/** The DOM types do not have `playbackStats` yet. */
type WithStats = AudioContext & { playbackStats?: { underrunEvents: number } };

/** How often the output has run dry since the sound started, if the browser tells. */
export const underrunsOf = (context: WithStats): number | undefined =>
  context.playbackStats?.underrunEvents;
