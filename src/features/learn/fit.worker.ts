// Fits a tap, which takes seconds, away from the page.

import { fitTap } from '../../fit/fitTap';
import { errorMessage } from '../../formats/errors';
import type { Wav } from '../../formats/wav';
import type { FitAnswer } from './fit';

const answer = (message: FitAnswer) => postMessage(message);

onmessage = ({ data }: MessageEvent<Wav>) => {
  try {
    answer({ fit: fitTap(data) });
  } catch (error) {
    answer({ problem: errorMessage(error) });
  }
};
