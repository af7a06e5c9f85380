// Works out the safe gain, which takes up to a second for a plate, and longer for many zones.

import { gainFromPaths, type Setup } from '../../../engine/margin';
import { Solutions } from '../../../plate/solutions';
import { plateSolver } from '../../../plate/solver';
import { sendNews, serve } from '../../../runtime/worker';

const solutions = new Solutions(plateSolver());

serve((setup: Setup) => gainFromPaths(setup, solutions, () => sendNews('working')));
