// Solves plates, so that neither the page nor the model worker ever waits for one.

import { solveRitz } from '../plate/ritz/solve';
import type { Stiffness } from '../plate/stiffness';

onmessage = ({ data }: MessageEvent<Stiffness>) => postMessage(solveRitz(data));
