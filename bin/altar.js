#!/usr/bin/env node
import { existsSync } from 'node:fs';

const built = new URL('../dist/cli/main.js', import.meta.url);

// An installed package comes built. A clone that is not yet built sets itself up first.
await import(existsSync(built) ? built.href : '../scripts/start.js');
