import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Other people's recordings and files, which cannot ship with the project. */
export const SHARED_DATA = fileURLToPath(new URL('../../../shared/data/', import.meta.url));

/** Call with a test's context. */
export const needSharedData = (context) =>
  context.skip(!existsSync(SHARED_DATA), 'needs third-party files in ../shared/data');
