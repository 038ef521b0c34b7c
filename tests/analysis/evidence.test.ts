import { describe, expect, it } from 'vitest';
import { averageRate, slopeOf } from '../../src/analysis/rates.ts';
import { findRecurrence, isCreeping } from '../../src/analysis/recurrence.ts';
import { kaplanYorke } from '../../src/analysis/spectrum.ts';
import { signedHash } from '../../src/model/random.ts';

describe('a measured rate', () => {
  it('is nearly exact under a large regular oscillation', () => {
    const levels = Array.from({ length: 48 }, (_, i) => -0.01 * i + 3 * Math.sin(1.9 * i));
    const { value, error } = slopeOf(levels, 1);
    const plain = (levels[47] - levels[0]) / 47;
    expect(Math.abs(value + 0.01)).toBeLessThan(Math.min(error, Math.abs(plain + 0.01) / 100));
  });

  it('has an error that covers the truth about nine times in ten under noise', () => {
    const runs = Array.from({ length: 1000 }, (_, run) =>
      averageRate(
        Array.from({ length: 36 }, (_, i) => signedHash(run, i)),
        1,
      ),
    );
    const covered = runs.filter(({ value, error }) => Math.abs(value) < error).length;
    expect(covered).toBeGreaterThan(850);
    expect(covered).toBeLessThan(980);
  });
});

describe('recurrence', () => {
  const returnsOf = (count, point) =>
    Float64Array.from(Array.from({ length: count }, (_, n) => [2 * n, ...point(n)]).flat());
  const turning = (radius) => (n) => [1, radius(n) * Math.cos(2.4 * n), radius(n) * Math.sin(2.4 * n)];

  it('finds the shortest period', () => {
    expect(
      findRecurrence(
        returnsOf(30, (n) => [1, n % 3, 0]),
        1,
        0.005,
      ),
    ).toMatchObject({ period: 6, split: false });
  });

  it('marks a small but exact split, and is not fooled by a fading one', () => {
    expect(
      findRecurrence(
        returnsOf(30, (n) => [1, 0.03 * (n % 2), 0]),
        1,
        0.005,
      ),
    ).toMatchObject({ period: 4, split: true });
    expect(
      findRecurrence(
        returnsOf(30, (n) => [1, 0.012 * (n % 2) * 0.99 ** n, 0]),
        1,
        0.005,
      ),
    ).toBeNull();
  });

  it('finds none on a torus, which does not creep as a drifting cycle does', () => {
    const torus = returnsOf(
      40,
      turning(() => 0.3),
    );
    expect([findRecurrence(torus, 1, 0.005), isCreeping(torus, 3)]).toEqual([null, false]);
    expect(
      isCreeping(
        returnsOf(40, (n) => [1, 0.003 * n, 0]),
        1,
      ),
    ).toBe(true);
  });
});

it('the Kaplan-Yorke dimension needs exponents that sum below zero', () => {
  expect(kaplanYorke([1, 0, -4], true)).toBe(2.25);
  expect(kaplanYorke([1, 0, -0.5], false)).toBeNull();
});
