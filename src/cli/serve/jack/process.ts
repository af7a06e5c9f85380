// The entry point of the JACK process, dist/jack/main.js.

import { jackMain } from '../../../host/jack/process/main';

const compileEngine = async () => (await import('../../../library/engine')).compileEngine();

void jackMain(new URL(import.meta.url), compileEngine);
