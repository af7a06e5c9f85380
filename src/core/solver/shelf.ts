// Keeps solutions in the browser, so that a scene opens at once the second time. They can always be made
// again, so every failure here is silent, and they leave room for the user's own documents.

import { createStore, delMany, get, set, update } from 'idb-keyval';
import type { MindlinSolution } from '../../plate/mindlin/problem';
import { bytesOf } from '../../plate/solutions';
import { sleep } from '../../runtime/timers';

const MOST_BYTES = 100e6;
/** Nothing is kept when the browser has less room left than this. */
const SPARE_BYTES = 2 * MOST_BYTES;
/** Solving is quicker than a database that takes longer. */
const PATIENCE_MILLISECONDS = 300;

/** Each solution's name and size, from the most to the least recently used. */
type Index = [name: string, bytes: number][];

/** Solutions of another `edition` are not found, and in time pushed out. */
export function openShelf(edition: string) {
  const database = createStore('altar-solutions', 'solutions');
  // Read once, so that a draft never waits for the database. What comes later is in the page's cache.
  const listed = readNames().catch(() => new Set<string>());
  const nameOf = (key: string) => `${edition} ${key}`;

  async function readNames(): Promise<Set<string>> {
    const index = await get<Index>('index', database);
    return new Set(index?.map(([name]) => name));
  }

  async function noteUse(solution: MindlinSolution): Promise<void> {
    const name = nameOf(solution.key);
    const ousted: string[] = [];
    const renewed = (index: Index = []) => {
      let total = 0;
      const entries: Index = [
        [name, bytesOf(solution)],
        ...index.filter(([other]) => other !== name),
      ];
      return entries.filter(
        ([each, bytes]) => (total += bytes) <= MOST_BYTES || void ousted.push(each),
      );
    };
    await update('index', renewed, database);
    await delMany(ousted, database);
  }

  async function find(name: string): Promise<MindlinSolution | undefined> {
    return (await listed).has(name) ? get(name, database) : undefined;
  }

  async function take(key: string): Promise<MindlinSolution | undefined> {
    const solution = await Promise.race([find(nameOf(key)), sleep(PATIENCE_MILLISECONDS)]);
    if (solution) noteUse(solution).catch(() => undefined);
    return solution ?? undefined;
  }

  async function keep(solution: MindlinSolution): Promise<void> {
    const { quota = 0, usage = 0 } = await navigator.storage.estimate();
    if (quota - usage < SPARE_BYTES) return;
    // Listed first, so that a tab that closes in between leaves nothing that is never removed.
    await noteUse(solution);
    (await listed).add(nameOf(solution.key));
    await set(nameOf(solution.key), solution, database);
  }

  return {
    take: (key: string) => take(key).catch(() => undefined),
    keep: (solution: MindlinSolution) => keep(solution).catch(() => undefined),
  };
}
