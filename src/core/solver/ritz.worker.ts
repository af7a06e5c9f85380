// Solves thin rectangles, so that neither the page nor the performer ever waits for one.

import { solveRitz } from '../../plate/ritz/solve';
import { serve } from '../../runtime/worker';

serve(solveRitz);
