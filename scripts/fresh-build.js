import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));
const COMMON = ['src', 'shaders', 'package.json', 'package-lock.json', 'tsconfig.json', 'vite.config.ts'];

/** The command line does not depend on the page, so a broken page does not stop it. */
const TARGETS = {
  cli: { sources: COMMON, flags: ['--mode', 'cli'] },
  bench: { sources: [...COMMON, 'bench'], flags: ['--mode', 'bench'] },
  gallery: { sources: [...COMMON, 'components', 'scripts/gallery'], flags: ['--mode', 'gallery'] },
  app: {
    sources: [...COMMON, 'components', 'public', 'index.html', 'scripts/quick-start.ts', 'scripts/talk-kit.ts'],
    flags: [],
  },
};

/** A build is removed when unused for this long, since a process started from it may still be running. */
const KEPT_MS = 24 * 3600 * 1000;
/** A build takes seconds, so a lock this old was left by one that was killed. */
const ABANDONED_MS = 60_000;
const POLL_MS = 100;

/**
 * The folder that holds a build of the sources as they are now. It is named by their content and appears by one
 * rename, so it is never stale or half written, however many processes ask at once.
 *
 * @param {keyof typeof TARGETS} target
 * @param {string} root
 * @returns {Promise<string>}
 */
export async function freshBuild(target, root = ROOT) {
  const { sources, flags } = TARGETS[target];
  const builds = join(root, 'dist', 'builds');
  for (;;) {
    const print = fingerprint(root, sources);
    const folder = join(builds, `${target}-${print}`);
    if (existsSync(folder)) return touched(folder);
    mkdirSync(builds, { recursive: true });
    const lock = join(builds, 'lock');
    if (!claim(lock)) {
      await sleep(POLL_MS);
      continue;
    }
    removeUnused(builds);
    const draft = mkdtempSync(join(builds, 'draft-'));
    try {
      await runVite(root, [...flags, '--outDir', draft]);
      // If a source was saved meanwhile, the draft may be a mixture.
      if (fingerprint(root, sources) === print) renameSync(draft, folder);
    } catch (error) {
      // Another process may have got there first.
      if (!existsSync(folder)) throw error;
    } finally {
      for (const path of [draft, lock]) rmSync(path, { recursive: true, force: true });
    }
  }
}

/**
 * Builds take turns: Vite refuses to run twice at once, and whoever waits usually finds the work done.
 *
 * @param {string} lock
 * @returns {boolean}
 */
function claim(lock) {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
    const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - since > ABANDONED_MS) rmSync(lock, { recursive: true, force: true });
    return false;
  }
}

/**
 * @param {string} root
 * @param {string[]} sources
 * @returns {string}
 */
function fingerprint(root, sources) {
  const hash = createHash('sha256');
  /** @param {string} name */
  const add = (name) => {
    const path = join(root, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) for (const child of readdirSync(path).sort()) add(`${name}/${child}`);
    else if (stats?.isFile()) hash.update(`${name} ${stats.size}\n`).update(readFileSync(path));
  };
  sources.forEach(add);
  return hash.digest('hex').slice(0, 16);
}

/**
 * In a process of its own, which keeps its output off stdout and its memory out of the run.
 *
 * @param {string} root
 * @param {string[]} flags
 * @returns {Promise<void>}
 */
async function runVite(root, flags) {
  const vite = join(root, 'node_modules', 'vite', 'bin', 'vite.js');
  if (!existsSync(vite)) throw new Error('the dependencies are not installed. Run "npm ci" first.');
  const env = { ...process.env, NODE_ENV: 'production' };
  const args = [vite, 'build', '--logLevel', 'error', ...flags];
  const [code] = await once(spawn(process.execPath, args, { cwd: root, env, stdio: ['ignore', 2, 2] }), 'exit');
  if (code !== 0) throw new Error('the build failed.');
}

/**
 * @param {string} folder
 * @returns {string}
 */
function touched(folder) {
  try {
    utimesSync(folder, new Date(), new Date());
  } catch {
    // A read-only checkout can still run what it has built.
  }
  return folder;
}

/** @param {string} builds */
function removeUnused(builds) {
  for (const name of readdirSync(builds)) {
    const stats = statSync(join(builds, name), { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > KEPT_MS) rmSync(join(builds, name), { recursive: true, force: true });
  }
}
