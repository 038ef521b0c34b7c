import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Rota } from '../../src/sweep/rota.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function rotaOf(size: number) {
  const rota = new Rota(false, 0);
  const resting: boolean[] = [];
  const lanes = Array.from({ length: size }, (_, k) => ({
    tell: (order) => order({ setPaused: (rests: boolean) => (resting[k] = rests) }),
  }));
  lanes.forEach((lane) => rota.add(lane));
  return { rota, lanes, resting };
}

test('ceded cores are given up by each worker in turn', () => {
  const { rota, resting } = rotaOf(3);
  rota.set(false, 1);
  const rested = [0, 1, 2].flatMap(() => {
    vi.advanceTimersToNextTimer();
    return resting.flatMap((rests, k) => (rests ? k : []));
  });
  expect(rested.sort()).toEqual([0, 1, 2]);
  rota.set(false, 0);
  expect([resting, vi.getTimerCount()]).toEqual([[false, false, false], 0]);
});

test('one worker goes on however many cores are ceded, and none in a pause', () => {
  const { rota, lanes, resting } = rotaOf(2);
  rota.set(false, 5);
  expect(resting).toEqual([true, false]);
  rota.remove(lanes[1]);
  expect(resting[0]).toBe(false);
  rota.set(true, 5);
  expect(resting[0]).toBe(true);
});

test('a closed rota leaves no timer', () => {
  const { rota } = rotaOf(2);
  rota.set(false, 1);
  expect(vi.getTimerCount()).toBe(1);
  rota.close();
  expect(vi.getTimerCount()).toBe(0);
});
