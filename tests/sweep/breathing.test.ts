import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { breathing } from '../../src/sweep/breathing.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

/** Works in slices of 12 ms for ten seconds, with timers that take `timerMs`. */
async function paint(timerMs: number) {
  const giveWay = breathing();
  const end = performance.now() + 10_000;
  let [slept, unbroken, longest] = [0, 0, 0];
  while (performance.now() < end) {
    vi.advanceTimersByTime(12);
    longest = Math.max(longest, (unbroken += 12));
    const waiting = giveWay();
    if (vi.getTimerCount() > 0) {
      vi.advanceTimersByTime(timerMs);
      [slept, unbroken] = [slept + timerMs, 0];
    }
    await waiting;
  }
  return { share: slept / 10_000, longest };
}

test('a worker sleeps within every 100 ms, at a cost of under 3%', async () => {
  const { share, longest } = await paint(1);
  expect(longest).toBeLessThan(100);
  expect(share).toBeLessThan(0.03);
});

test('timers that are throttled to a second cost no more than a tenth of the time', async () => {
  expect((await paint(1000)).share).toBeLessThanOrEqual(0.1);
});
