// Solves for the anti-resonators' gains, so that the model worker is always free for a slider.

import { solveDepths, type Peak } from '../../rig/feedback/antiResonators';

onmessage = ({ data }: MessageEvent<Peak[]>) => postMessage(solveDepths(data));
