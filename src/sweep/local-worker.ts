import { expose } from 'comlink';
import type { Host } from './host.ts';
import type { WorkerHandle } from './pool.ts';

/** Stands a host on the calling thread in for a worker. */
export function localWorker(host: Host): WorkerHandle {
  const { port1, port2 } = new MessageChannel();
  expose(host, port2);
  return {
    endpoint: port1,
    onDeath: () => undefined,
    terminate() {
      host.close();
      port1.close();
    },
  };
}
