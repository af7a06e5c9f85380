// The entry point of the JACK process, dist/cli/jack.js.

import { jackMain } from '../../../host/jack/process/main';

const compileEngine = async () => (await import('../../../library/engine')).compileEngine();

void jackMain(new URL(import.meta.url), compileEngine);
