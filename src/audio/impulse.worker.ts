// Renders an impulse response, which can take a second with the solver's work.

import { expose } from 'comlink';
import { impulseResponse } from '../engine/impulseResponse';

expose(impulseResponse);
