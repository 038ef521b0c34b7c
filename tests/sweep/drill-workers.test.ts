import { expose } from 'comlink';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Cancelled } from '../../src/engine/engine.ts';
import { DrillWorkers } from '../../src/sweep/drill-workers.ts';

const until = (done: () => unknown) => vi.waitUntil(done, { timeout: 60_000, interval: 5 });
const never = () => new Promise(() => undefined);

/** Hosts that tell their number when asked for `more`, and never finish a `hear`. */
function staffed(cores: number, drop: () => unknown = () => undefined) {
  const started: { ended: boolean; die: (cause: string) => void }[] = [];
  const workers = new DrillWorkers(() => {
    const { port1, port2 } = new MessageChannel();
    const worker = { ended: false, die: vi.fn() };
    const number = started.push(worker);
    expose({ more: () => number, hear: never, drop }, port1);
    onTestFinished(() => port1.close());
    return { endpoint: port2, onDeath: (die) => (worker.die = die), terminate: () => (worker.ended = true) };
  }, cores);
  const loads: number[] = [];
  workers.onLoad = (load) => loads.push(load);
  return { workers, started, loads };
}

const numberOf = (lease) => lease.ask((host) => host.more());
const occupy = (lease) => lease.ask((host) => host.hear()).catch((error) => error);

test('a worker that is given back serves the next lease, and what it was asked is cancelled', async () => {
  const { workers, started } = staffed(8);
  const first = workers.lease();
  const asked = occupy(first);
  first.end();
  expect(await numberOf(workers.lease())).toBe(1);
  expect(await asked).toBeInstanceOf(Cancelled);
  await expect(numberOf(first)).rejects.toBeInstanceOf(Cancelled);
  expect(started).toHaveLength(1);
});

test.each([
  [2, 1],
  [6, 3],
])('on %i cores %i start at a time, and workers of another kind last', async (cores, atOnce) => {
  const { workers, started } = staffed(cores);
  const outsider = workers.turnToStart().then(() => started.length);
  const leases = Array.from({ length: 4 }, () => workers.lease());
  expect(started).toHaveLength(atOnce);
  expect(await Promise.all(leases.map(numberOf))).toEqual([1, 2, 3, 4]);
  expect(await outsider).toBe(4);
});

test('a worker of another kind starts only once these are idle', async () => {
  const { workers, started, loads } = staffed(2);
  const starts = vi.fn();
  void occupy(workers.lease());
  void workers.turnToStart().then(starts);
  await until(() => loads.at(-1) === 1);
  expect(starts).not.toHaveBeenCalled();
  started[0]!.die('out of memory');
  await until(() => starts.mock.calls.length === 1);
});

test('a lease that ends before its turn starts nothing', async () => {
  const { workers, started } = staffed(2);
  const [first, second] = [workers.lease(), workers.lease()];
  second.end();
  await numberOf(first);
  await workers.turnToStart();
  expect(started).toHaveLength(1);
});

test('a worker that does not drop its work is ended and replaced', async () => {
  const { workers, started } = staffed(2, never);
  workers.lease().end();
  expect(await numberOf(workers.lease())).toBe(2);
  expect(started.map(({ ended }) => ended)).toEqual([true, false]);
});

test('a spare that has died is not handed out, and few spares are kept', async () => {
  const { workers, started } = staffed(16);
  const leases = Array.from({ length: 6 }, () => workers.lease());
  leases.forEach((lease) => lease.end());
  await until(() => started.filter(({ ended }) => ended).length === 3);
  started.forEach(({ die }) => die('out of memory'));
  expect(await numberOf(workers.lease())).toBe(7);
});

test('the load counts a busy worker, twice while it is new, and an idle one not at all', async () => {
  const { workers, started, loads } = staffed(2);
  void occupy(workers.lease());
  await until(() => loads.at(-1) === 1);
  started[0]!.die('out of memory');
  await until(() => loads.at(-1) === 0);
  expect(loads).toEqual([2, 1, 0]);
});

test('a worker that cannot start fails its lease with the cause', async () => {
  const workers = new DrillWorkers(() => {
    throw new Error('workers are forbidden here');
  }, 2);
  await expect(numberOf(workers.lease())).rejects.toThrow('forbidden here');
});
