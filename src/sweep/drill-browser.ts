import DrillWorker from './drill-worker.ts?worker&inline';
import type { WorkerHandle } from './pool.ts';

/** Inline and classic, like the painter's workers. */
export function spawnDrillWorker(): WorkerHandle {
  const worker = new DrillWorker();
  return {
    endpoint: worker,
    onDeath: (listener) => worker.addEventListener('error', ({ message }) => listener(message || 'it did not start')),
    terminate: () => worker.terminate(),
  };
}
