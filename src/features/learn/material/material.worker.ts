// Fits a plate's material, which takes about a second, away from the page.

import { fitMaterial, type FitRequest } from '../../../fit/material/fit';
import { Solutions } from '../../../plate/solutions';
import { plateSolver } from '../../../plate/solver';
import { serve } from '../../../runtime/worker';

const solutions = new Solutions(plateSolver());

serve((request: FitRequest) => fitMaterial(request, solutions));
