import { nextTask } from '../engine/next-task.ts';

const WORK_MS = 40;
const BREATH_MS = 1;
/** A timer can be late, above all in a hidden tab, so work goes on at least this many times as long as a breath took. */
const WORK_PER_BREATH = 10;

/**
 * Like `nextTask`, but now and then the thread sleeps for a moment. Its core can then take over a thread that is waiting
 * for another, and a virtual machine whose cores never idle may be stopped by its host for 100 ms at a time.
 */
export function breathing(): () => Promise<void> {
  let due = performance.now() + WORK_MS;
  return async () => {
    const since = performance.now();
    if (since < due) return nextTask();
    await new Promise((resolve) => setTimeout(resolve, BREATH_MS));
    const now = performance.now();
    due = now + Math.max(WORK_MS, WORK_PER_BREATH * (now - since));
  };
}
