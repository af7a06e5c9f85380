// Fits a tap, which takes seconds, away from the page. The example is made here, as it needs the solver.

import { exampleTap } from '../../fit/exampleTap';
import { fitTap } from '../../fit/fitTap';
import type { Wav } from '../../formats/wav';
import { serve } from '../../runtime/worker';

serve((recording: Wav | 'example') => fitTap(recording === 'example' ? exampleTap() : recording));
