// Renders an impulse response, which can take a second with the solver's work.

import { expose } from 'comlink';
import { impulseResponse } from '../../host/offline/renders';

expose(impulseResponse);
