// How a column of numbers moves from row to row. Times and counters march, and measurements wander.

/** The value that occurs most often. Of two such, the larger. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The differences between neighbours, without those that are zero or unknown. */
export const stepsOf = (numbers: number[]) =>
  numbers
    .slice(1)
    .map((value, i) => value - numbers[i])
    .filter(Boolean);

export const shareThat = (numbers: number[], test: (value: number) => boolean) =>
  numbers.filter(test).length / numbers.length;

/** The share of the steps that go the commoner way. It is 1 for a sorted column, and NaN for a constant. */
export function orderliness(numbers: number[]): number {
  const rising = shareThat(stepsOf(numbers), (step) => step > 0);
  return Math.max(rising, 1 - rising);
}

/** The size of most steps, within a tenth, or undefined if they have no usual size. */
export function usualStep(steps: number[]): number | undefined {
  const usual = commonest(steps.map((step) => Number(step.toPrecision(2))));
  const share = shareThat(steps, (step) => Math.abs(step - usual) <= Math.abs(usual) / 10);
  return share > 0.6 ? Math.abs(usual) : undefined;
}
