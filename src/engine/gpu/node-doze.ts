/** In milliseconds: a turn of the event loop quicker than IDLE_TURN did no work, and earns a nap. */
const IDLE_TURN = 0.5;
/** Naps lengthen while no answer comes, so that a short wait stays short. */
const FIRST_NAP = 0.25;
const LONGEST_NAP = 8;

/**
 * While one of its promises is pending, Dawn polls at every turn of the event loop. That takes a whole core,
 * which a software adapter needs. This makes idle turns sleep a little during the long waits.
 */
export function dozeDuringWaits(): void {
  const bed = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  let pending = 0;
  let dozing = false;
  let nap = FIRST_NAP;

  const doze = (woken: number): void => {
    dozing = pending > 0;
    if (!dozing) return;
    if (performance.now() - woken < IDLE_TURN) {
      Atomics.wait(bed, 0, 0, nap);
      nap = Math.min(2 * nap, LONGEST_NAP);
    }
    setImmediate(doze, performance.now());
  };
  const calmed = <Self, Args extends unknown[], Result>(wait: (this: Self, ...args: Args) => Promise<Result>) =>
    function (this: Self, ...args: Args): Promise<Result> {
      const result = wait.apply(this, args);
      pending++;
      nap = FIRST_NAP;
      if (!dozing) doze(-Infinity);
      return result.finally(() => pending--);
    };

  GPUBuffer.prototype.mapAsync = calmed(GPUBuffer.prototype.mapAsync);
  GPUDevice.prototype.createComputePipelineAsync = calmed(GPUDevice.prototype.createComputePipelineAsync);
}
