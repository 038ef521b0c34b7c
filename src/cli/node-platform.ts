import type { Endpoint } from 'comlink';
import { availableParallelism } from 'node:os';
import { MessageChannel, Worker } from 'node:worker_threads';
import { EngineUnavailable } from '../engine/engine.ts';
import { Host } from '../sweep/host.ts';
import { localWorker } from '../sweep/local-worker.ts';
import type { Adapter, Platform, WorkerHandle } from '../sweep/pool.ts';
import { NODE_ENGINES } from './engines.ts';

/** The build puts worker.ts there, beside this code. */
const WORKER_FILE = 'worker.js';

export function nodePlatform(): Platform {
  return {
    cores: availableParallelism(),
    // Dawn is not safe in a worker thread.
    spawn: async (kind) => (kind === 'gpu' ? localWorker(new Host(NODE_ENGINES)) : threadWorker()),
    probeAdapter,
  };
}

function threadWorker(): WorkerHandle {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), { workerData: port2, transferList: [port2] });
  return {
    endpoint: port1 as unknown as Endpoint,
    onDeath(listener) {
      worker.on('error', (error) => listener(error.message));
      worker.on('exit', (code) => listener(`it exited with code ${code}`));
    },
    terminate: () => void worker.terminate(),
  };
}

async function probeAdapter(): Promise<Adapter | null> {
  const { nodeGpu } = await import('../engine/gpu/node-gpu.ts');
  const adapter = await import('../engine/gpu/adapter.ts');
  try {
    return await adapter.probeAdapter(await nodeGpu());
  } catch (error) {
    if (error instanceof EngineUnavailable) return null;
    throw error;
  }
}
