// Fits a plate's material, which takes about a second, away from the page.

import { fitMaterial, type FitRequest } from '../../../fit/material/fit';
import { errorMessage } from '../../../formats/errors';
import type { FitAnswer } from './fitter';

function answer(request: FitRequest): FitAnswer {
  try {
    return { fit: fitMaterial(request) };
  } catch (error) {
    return { problem: errorMessage(error) };
  }
}

onmessage = ({ data }: MessageEvent<FitRequest>) => postMessage(answer(data));
