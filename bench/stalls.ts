import { spawn, spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';

/** From and to, in milliseconds of the calendar's clock. */
export type Interval = readonly [number, number];

const SLEEP_MS = 10;
const LEAST_STALL_MS = 50;
const SENTINEL = `let due = Date.now();
setInterval(() => {
  const now = Date.now();
  if (now - due > ${LEAST_STALL_MS}) console.log(JSON.stringify([due, now]));
  due = now + ${SLEEP_MS};
}, ${SLEEP_MS});
process.stdin.on('end', process.exit).resume();`;

/**
 * When a core ran nothing at all, as the host of a virtual machine may decide. On each core a process only sleeps, and
 * reports when it wakes far too late. Without `taskset` to hold them there, no stall is reported.
 */
export class Stalls {
  readonly seen: Interval[] = [];
  private readonly sentinels = Array.from(
    { length: spawnSync('taskset', ['-V']).error ? 0 : availableParallelism() },
    (_, core) => {
      const child = spawn('taskset', ['-c', String(core), process.execPath, '-e', SENTINEL]);
      createInterface(child.stdout).on('line', (line) => this.seen.push(JSON.parse(line) as Interval));
      return child;
    },
  );

  /** The most that one stall takes up of an interval. */
  within([from, to]: Interval): number {
    return Math.max(0, ...this.seen.map(([begin, end]) => Math.min(to, end) - Math.max(from, begin)));
  }

  close(): void {
    for (const sentinel of this.sentinels) sentinel.kill();
  }
}
