// Solves for the anti-resonators' depths, so that the performer is always free for a slider.

import { solveDepths } from '../../rig/feedback/antiResonators';
import { serve } from '../../runtime/worker';

serve(solveDepths);
