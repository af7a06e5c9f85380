// Nested dissection (George 1973): the order in which unknowns are eliminated. The elements are cut in two
// again and again, along short cuts. What lies within a half is eliminated before the cut itself, so the
// halves never mix and the factor stays sparse.

import type { Point } from '../../../geometry/polygon';

export interface Element {
  centre: Point;
  /** The elements that share a side with it. */
  neighbours: number[];
}

/** An element's index, or two halves. */
export type Dissection = number | [Dissection, Dissection];

const DIRECTIONS = [0, 1, 2, 3].map((i) => [
  Math.cos((i * Math.PI) / 4),
  Math.sin((i * Math.PI) / 4),
]);
/** The smaller half holds at least this share. */
const LEAST_SHARE = 0.25;

export function dissect(elements: Element[]): Dissection {
  /** Each element's place in the order that is being tried, or −1 outside the part. */
  const ranks = new Int32Array(elements.length).fill(-1);

  function bestCut(order: number[]) {
    order.forEach((element, rank) => (ranks[element] = rank));
    let best = { order, at: 1, cost: Infinity };
    for (let at = 1, sides = 0; at < order.length; at++) {
      for (const other of elements[order[at - 1]].neighbours) {
        if (ranks[other] >= 0) sides += ranks[other] >= at ? 1 : -1;
      }
      const cost = (sides + 0.5) / (at * (order.length - at));
      const even = Math.min(at, order.length - at) >= Math.floor(LEAST_SHARE * order.length);
      if (even && cost < best.cost) best = { order, at, cost };
    }
    for (const element of order) ranks[element] = -1;
    return best;
  }

  /** `orders` holds the same elements, sorted along each direction. */
  function cut(orders: number[][]): Dissection {
    if (orders[0].length === 1) return orders[0][0];
    const { order, at } = orders.map(bestCut).reduce((a, b) => (b.cost < a.cost ? b : a));
    const first = new Set(order.slice(0, at));
    const half = (isFirst: boolean) =>
      cut(orders.map((each) => each.filter((element) => first.has(element) === isFirst)));
    return [half(true), half(false)];
  }

  return cut(
    DIRECTIONS.map(([cos, sin]) => {
      const along = elements.map(({ centre: [x, y] }) => cos * x + sin * y);
      return [...along.keys()].sort((a, b) => along[a] - along[b]);
    }),
  );
}
