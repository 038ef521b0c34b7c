// Builds the benchmarks and the page if their sources have changed, and runs the benchmarks that are named.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findChromium } from './chromium.js';
import { freshBuild } from './fresh-build.js';

const args = process.argv.slice(2);
let code = 1;
try {
  if (args.length === 0 || args.some((arg) => arg.split('=')[0] === 'page')) {
    Object.assign(process.env, { RINGMAP_APP: await freshBuild('app'), CHROMIUM: findChromium() });
  }
  /** @type {typeof import('../bench/main.ts')} */
  const { main } = await import(pathToFileURL(join(await freshBuild('bench'), 'main.js')).href);
  code = await main(args);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
}
// Dawn keeps the event loop alive.
process.stdout.write('', () => process.exit(code));
