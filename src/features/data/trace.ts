import { rangeOf, shareOf, type Column } from '../../formats/table/columns';

/** About the widest that the timeline gets, in pixels. */
const MOST_STEPS = 1000;

/**
 * An SVG path of a column in a unit box, one step a row, with gaps at empty cells. Where rows must
 * share a step, it spans their lowest and highest value, so that no spike is lost.
 */
export function tracePath(column: Column): string {
  const { values } = column;
  const range = rangeOf(column);
  const stride = Math.ceil(values.length / MOST_STEPS);
  const x = (row: number) => Math.min(1, row / values.length).toFixed(4);
  const y = (value: number) => (1 - shareOf(value, range)).toFixed(3);
  let [path, joined] = ['', false];
  for (let row = 0; row < values.length; row += stride) {
    const numbers = values.slice(row, row + stride).filter((cell) => typeof cell === 'number');
    if (numbers.length > 0) {
      const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
      path += `${joined ? 'V' : `M${x(row)} `}${y(low)}V${y(high)}H${x(row + stride)}`;
    }
    joined = numbers.length > 0;
  }
  return path;
}
