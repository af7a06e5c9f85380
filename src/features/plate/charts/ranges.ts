export type Range = [number, number];

/** What an axis must show, in the axis's own units: decades on a log axis. */
export interface Extent {
  low: number;
  high: number;
  /** The axis ends on multiples of this. */
  step: number;
}

/** An end stays put until the data pass it, or have left it this many steps behind. */
const SLACK = 2;

/** A range that holds the extent and moves rarely, so that a drag moves the data, not the axis. */
export function steadyRange({ low, high, step }: Extent, previous?: Range): Range {
  const holds = (margin: number) => margin >= 0 && margin < SLACK * step;
  const from = previous && holds(low - previous[0]) ? previous[0] : step * Math.floor(low / step);
  const to = previous && holds(previous[1] - high) ? previous[1] : step * Math.ceil(high / step);
  return [from, to > from ? to : from + step];
}

/** The decades that the values cover, with room for a marker at each end. */
export function logExtent(values: number[], step: number): Extent {
  const padding = step / 10;
  return {
    low: Math.log10(Math.min(...values)) - padding,
    high: Math.log10(Math.max(...values)) + padding,
    step,
  };
}

export type RangeFitter = (axis: string, extent: Extent) => Range;

/** `steadyRange` with a memory for each axis. Asking twice gives the same answer. */
export function rangeFitter(): RangeFitter {
  const ranges = new Map<string, Range>();
  return (axis, extent) => {
    const range = steadyRange(extent, ranges.get(axis));
    ranges.set(axis, range);
    return range;
  };
}
