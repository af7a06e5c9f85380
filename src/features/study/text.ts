export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const percent = (share: number) => (100 * share).toFixed(0);

export const pValue = (p: number) => (p < 0.001 ? '< 0.001' : p.toFixed(3));
