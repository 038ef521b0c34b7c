import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { compiledAhead, preloaded, trimmedLibraries } from './scripts/quick-start.ts';
import { talkKit } from './scripts/talk-kit.ts';

const FIRST_MODULE = '/ringmap-app.ts';

const app: ViteUserConfig = {
  // Relative, so that the site works under any path.
  base: './',
  plugins: [trimmedLibraries(), preloaded(FIRST_MODULE), compiledAhead(FIRST_MODULE), talkKit()],
  build: { outDir: 'dist/app', target: 'es2022', modulePreload: { polyfill: false }, chunkSizeWarningLimit: 1000 },
  // Module workers do not start from file://.
  worker: { format: 'iife' },
  test: {
    include: ['tests/**/*.test.ts'],
    // Dawn does not survive in worker threads.
    pool: 'forks',
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
};

const forNode = (main: string): ViteUserConfig => ({
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    sourcemap: true,
    rolldownOptions: {
      input: { main, worker: 'src/cli/worker.ts', probe: 'src/cli/probe.ts' },
      // All in one folder, so that any chunk finds worker.js beside itself.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});

const MAINS: Record<string, string> = {
  cli: 'src/cli/main.ts',
  bench: 'bench/main.ts',
  gallery: 'scripts/gallery/main.ts',
};

export default defineConfig(({ mode }) => (MAINS[mode] ? forNode(MAINS[mode]) : app));
