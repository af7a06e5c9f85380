// Renders an impulse response, which can take a second with the solver's work.

import { fetchEngine } from '../../host/fetchEngine';
import { serve } from '../../runtime/worker';
import type { Layer, Point } from '../../scene/scene';
import { impulseResponse } from '../../host/offline/renders';

serve(async ([layer, point]: [Layer, Point]) => impulseResponse(await fetchEngine(), layer, point));
