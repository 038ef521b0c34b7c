#!/usr/bin/env node
// The command line in a checkout: builds it if the sources have changed, and runs it.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { freshBuild } from './fresh-build.js';

// `npm run` moves to the package's folder, but the user's paths start from where they typed it.
const { INIT_CWD, npm_lifecycle_event: script } = process.env;
if (INIT_CWD && script === 'ringmap') process.chdir(INIT_CWD);

// A reader such as `head` may leave early.
process.stdout.on('error', (error) => {
  if (error.code !== 'EPIPE') throw error;
});

let code = 1;
try {
  process.setSourceMapsEnabled(Boolean(process.env.RINGMAP_DEBUG));
  /** @type {typeof import('../src/cli/main.ts')} */
  const { main } = await import(pathToFileURL(join(await freshBuild('cli'), 'main.js')).href);
  code = await main(process.argv.slice(2), () => freshBuild('app'));
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
}

// Dawn keeps the event loop alive, so the process is ended, once what it wrote has gone out.
for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write('', resolve));
process.exit(code);
