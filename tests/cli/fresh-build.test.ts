import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { freshBuild } from '../../scripts/fresh-build.js';

/** Stands in for vite: it copies one source, and fails on a broken page. */
const BUILDER = `
const fs = require('node:fs');
if (!process.argv.includes('cli') && fs.readFileSync('index.html', 'utf8') === 'broken') process.exit(1);
fs.copyFileSync('src/main.ts', process.argv.at(-1) + '/main.js');
fs.appendFileSync('runs', '.');
`;

let root: string;
const write = (name: string, text: string) => writeFileSync(join(root, name), text);
const built = async () => readFileSync(join(await freshBuild('cli', root), 'main.js'), 'utf8');

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'ringmap-'));
  for (const folder of ['src', 'node_modules/vite/bin']) mkdirSync(join(root, folder), { recursive: true });
  write('node_modules/vite/bin/vite.js', BUILDER);
  write('src/main.ts', 'one');
});
afterEach(() => rmSync(root, { recursive: true }));

test('it builds again when a source changes, and only then', async () => {
  expect([await built(), await built()]).toEqual(['one', 'one']);
  write('src/main.ts', 'two');
  expect(await built()).toBe('two');
  expect(readFileSync(join(root, 'runs'), 'utf8')).toBe('..');
});

test('several builds at once leave one whole result', async () => {
  expect(await Promise.all([built(), built(), built()])).toEqual(['one', 'one', 'one']);
  expect(readdirSync(join(root, 'dist', 'builds'))).toHaveLength(1);
});

test('a broken page fails the app and not the command line', async () => {
  write('index.html', 'broken');
  await expect(freshBuild('app', root)).rejects.toThrow('the build failed');
  expect(await built()).toBe('one');
});
