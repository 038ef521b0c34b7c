import { probeAdapter } from '../engine/gpu/adapter.ts';
import CpuWorker from './cpu-worker.ts?worker&inline';
import type { Platform, WorkerHandle } from './pool.ts';

export const CORES = navigator.hardwareConcurrency || 2;

let early: Worker | null = null;

/**
 * Starts the first CPU worker ahead of its pool, and has it compile the model that it will probably be given. That goes
 * as the worker's name, since a message to a new worker is held until this thread is next idle.
 */
export function startEarly(modelText: string): void {
  early = new CpuWorker({ name: modelText });
  // The pool then starts a worker of its own, and reports what is wrong.
  early.addEventListener('error', () => (early = null));
}

/**
 * Workers are inline and classic, since no others start from file://. The GPU's is loaded only if it is used.
 * Until the page has `settled` one core is left to it, since a starting worker keeps more than one busy.
 */
export function browserPlatform(settled?: Promise<void>): Platform {
  let started = 0;
  return {
    cores: CORES,
    probeAdapter: () => probeAdapter(navigator.gpu),
    async spawn(kind) {
      if (kind === 'cpu' && ++started >= Math.max(2, CORES)) await settled;
      if (kind === 'cpu' && early) {
        const handle = handleOf(early);
        early = null;
        return handle;
      }
      const Spawned = kind === 'gpu' ? (await import('./gpu-worker.ts?worker&inline')).default : CpuWorker;
      return handleOf(new Spawned());
    },
  };
}

export function spawnDrillWorker(): WorkerHandle {
  return handleOf(new CpuWorker({ name: 'drill' }));
}

function handleOf(worker: Worker): WorkerHandle {
  return {
    endpoint: worker,
    onDeath: (listener) => worker.addEventListener('error', ({ message }) => listener(message || 'it did not start')),
    terminate: () => worker.terminate(),
  };
}
