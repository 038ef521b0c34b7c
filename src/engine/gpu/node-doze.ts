/** In milliseconds: a turn of the event loop quicker than IDLE_TURN did no work, and earns a NAP. */
const IDLE_TURN = 0.25;
const NAP = 1;

/**
 * While one of its promises is pending, Dawn polls at every turn of the event loop. That takes a whole core,
 * which a software adapter needs. This makes idle turns sleep a little during the long waits.
 */
export function dozeDuringWaits(): void {
  const bed = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  let pending = 0;
  let dozing = false;

  const doze = (woken: number): void => {
    dozing = pending > 0;
    if (!dozing) return;
    if (performance.now() - woken < IDLE_TURN) Atomics.wait(bed, 0, 0, NAP);
    setImmediate(doze, performance.now());
  };
  const calmed = <Self, Args extends unknown[], Result>(wait: (this: Self, ...args: Args) => Promise<Result>) =>
    function (this: Self, ...args: Args): Promise<Result> {
      const result = wait.apply(this, args);
      pending++;
      if (!dozing) doze(-Infinity);
      return result.finally(() => pending--);
    };

  GPUBuffer.prototype.mapAsync = calmed(GPUBuffer.prototype.mapAsync);
  GPUDevice.prototype.createComputePipelineAsync = calmed(GPUDevice.prototype.createComputePipelineAsync);
}
