import { expect, test } from 'vitest';
import { Pacer } from '../../../src/engine/gpu/pacer.ts';

interface Device {
  /** Milliseconds for a round, and how many legs can take one at once. */
  readonly round: number;
  readonly lanes: number;
  readonly latency: number;
}

/** The length of each of some submissions on a make-believe device. */
function submit(pacer: Pacer, { round, lanes, latency }: Device, waiting: number, count: number): number[] {
  return Array.from({ length: count }, () => {
    const legs = Math.min(waiting, pacer.crowd);
    const rounds = pacer.rounds(legs, 1);
    const milliseconds = rounds * round * Math.max(1, legs / lanes);
    pacer.note({ legs, deepest: rounds, total: legs * rounds }, Math.max(latency, milliseconds));
    return milliseconds;
  });
}

test('submissions start short and settle at some tens of milliseconds', () => {
  const lengths = submit(new Pacer(1), { round: 0.01, lanes: 500, latency: 1 }, 4096, 30);
  expect(lengths[0]).toBeLessThan(1);
  expect(lengths.at(-1)).toBeGreaterThan(20);
  expect(Math.max(...lengths)).toBeLessThan(60);
});

test('a sudden crowd after a lone leg does not make a long submission', () => {
  const [pacer, device] = [new Pacer(1), { round: 0.01, lanes: 8, latency: 1 }];
  submit(pacer, device, 1, 30);
  expect(Math.max(...submit(pacer, device, 4096, 30))).toBeLessThan(60);
});

test('slow answers make submissions longer, not shorter', () => {
  const lengths = submit(new Pacer(100), { round: 0.01, lanes: 500, latency: 100 }, 4096, 30);
  expect(lengths.at(-1)).toBeGreaterThan(100);
});

test('a device too slow for one round of every leg is given fewer legs', () => {
  const lengths = submit(new Pacer(1), { round: 5, lanes: 8, latency: 1 }, 4096, 30);
  expect(Math.max(...lengths)).toBeLessThan(500);
});
