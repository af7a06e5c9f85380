// Fits a plate's material, which takes about a second, away from the page.

import { fitMaterial, type FitRequest } from '../../../fit/material/fit';
import { Solutions } from '../../../plate/ritz/solutions';
import { solveRitz } from '../../../plate/ritz/solve';
import { serve } from '../../../runtime/worker';

const solutions = new Solutions(solveRitz);

serve((request: FitRequest) => fitMaterial(request, solutions));
