import { main } from './run.js';
import { setUp } from './setup.js';

await main(async () => {
  await setUp();
  // npm moves to the project's root, but file arguments are meant from where the user stands.
  if (process.env.npm_lifecycle_event === 'start') process.chdir(process.env.INIT_CWD ?? '.');
  await import(new URL('../dist/cli/main.js', import.meta.url).href);
});
