import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Relative, so that the site works under any path.
  base: './',
  build: { outDir: 'dist/app', target: 'es2022', chunkSizeWarningLimit: 1000 },
  // Module workers do not start from file://.
  worker: { format: 'iife' },
  test: {
    include: ['tests/**/*.test.ts'],
    // Dawn does not survive in worker threads.
    pool: 'forks',
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
