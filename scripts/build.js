import { main } from './run.js';
import { setUp } from './setup.js';

await main(setUp);
