import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { complexEigenvalues } from '../../../src/analysis/linear/complex-eigenvalues.ts';
import { eigenvalues } from '../../../src/analysis/linear/eigenvalues.ts';
import { leastSquares, solve } from '../../../src/analysis/linear/solve.ts';
import { withoutDirections } from '../../../src/analysis/linear/vectors.ts';

const SEEDED = { seed: 5, numRuns: 300 };
const flat = (rows) => Float64Array.from(rows.flat());
const table = (rows, columns, entry) =>
  fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
/** Small whole entries make many matrices singular, defective or symmetric. */
const entries = fc.constantFrom(1, 1, 100).map((most) => fc.integer({ min: -most, max: most }).map((k) => k / most));
const square = fc
  .tuple(fc.integer({ min: 1, max: 8 }), entries)
  .chain(([n, entry]) => fc.tuple(table(n, n, entry), table(n, n, entry)));
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const total = (values) => values.reduce(([a, b], [c, d]) => [a + c, b + d], [0, 0]);
const apply = (rows, x) => rows.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0));
const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

/** The traces of the first n powers fix the eigenvalues, and are well conditioned even where those are not. */
function expectPowerSums(values, matrix) {
  expect(values).toHaveLength(matrix.length);
  let [power, powers] = [matrix, values];
  for (let k = 1; k <= matrix.length; k++) {
    const [trace, sum] = [total(power.map((row, i) => row[i])), total(powers)];
    expect(Math.hypot(trace[0] - sum[0], trace[1] - sum[1])).toBeLessThan(1e-11 * 3 ** k);
    power = power.map((row) => row.map((_, j) => total(row.map((entry, m) => times(entry, matrix[m][j])))));
    powers = powers.map((value, i) => times(value, values[i]));
  }
}

describe('eigenvalues', () => {
  test('of real matrices have the right power sums', () => {
    fc.assert(
      fc.property(square, ([a]) =>
        expectPowerSums(
          eigenvalues(flat(a)),
          a.map((row) => row.map((x) => [x, 0])),
        ),
      ),
      SEEDED,
    );
  });

  test('of complex matrices have the right power sums', () => {
    fc.assert(
      fc.property(square, ([a, b]) =>
        expectPowerSums(
          complexEigenvalues(flat(a), flat(b)),
          a.map((row, i) => row.map((x, j) => [x, b[i][j]])),
        ),
      ),
      SEEDED,
    );
  });

  test('are found where plain shifts go round in circles', () => {
    const a = flat([
      [0, -1, 0],
      [1, 0, 1],
      [0, -1, 0],
    ]);
    for (const values of [eigenvalues(a), complexEigenvalues(a, new Float64Array(9))]) {
      const parts = values.map(([, im]) => im).sort((p, q) => p - q);
      [-Math.SQRT2, 0, Math.SQRT2].forEach((im, i) => expect(parts[i]).toBeCloseTo(im, 12));
    }
  });

  test('of a 210 x 210 cyclic shift are the roots of unity', () => {
    const n = 210;
    const values = eigenvalues(new Float64Array(n * n).map((_, at) => Number((Math.floor(at / n) + 1) % n === at % n)));
    values.forEach(([re, im], i) => {
      expect(re).toBeCloseTo(Math.cos((2 * Math.PI * Math.ceil(i / 2)) / n), 11);
      expect(Math.hypot(re, im)).toBeCloseTo(1, 11);
    });
  });

  test.each([1e-200, 1e200])('survive entries of size %d', (size) => {
    expect(
      eigenvalues(
        flat([
          [2 * size, size],
          [size, 2 * size],
        ]),
      ).map(([re]) => +(re / size).toFixed(10)),
    ).toEqual([3, 1]);
  });

  test('lose just the zero of a conserved direction', () => {
    const exchange = flat([
      [-1, 2, 0],
      [1, -2, 0],
      [0, 0, -5],
    ]);
    expect(eigenvalues(withoutDirections(exchange, 3, [[1, 1, 0]])).map(([re]) => +re.toFixed(10))).toEqual([-3, -5]);
  });
});

test.each([NaN, Infinity])('every routine answers null to %d', (bad) => {
  const a = flat([
    [1, bad],
    [2, 3],
  ]);
  expect([eigenvalues(a), complexEigenvalues(a, a), solve(a, [1, 1]), leastSquares(a, [1, 1], 0)]).toEqual([
    null,
    null,
    null,
    null,
  ]);
});

test('LU solves the system, or finds it singular', () => {
  fc.assert(
    fc.property(square, ([a, [b]]) => {
      const x = solve(flat(a), b, 1e-10);
      if (x) apply(a, x).forEach((value, i) => expect(value).toBeCloseTo(b[i], 7));
      else expect(leastSquares(flat(a), b, 1e-8).rank).toBeLessThan(a.length);
    }),
    SEEDED,
  );
});

test('least squares meets the normal equations with no part in the null space', () => {
  const size = fc.integer({ min: 1, max: 6 });
  const problem = fc
    .tuple(size, size, entries)
    .chain(([m, n, entry]) => fc.tuple(table(m, n, entry), table(1, m, entry)));
  fc.assert(
    fc.property(problem, ([a, [b]]) => {
      // With every column twice, the shortest solution shares each weight equally.
      const doubled = a.map((row) => [...row, ...row]);
      const { x } = leastSquares(flat(doubled), b, 1e-10);
      const miss = apply(doubled, x).map((value, i) => value - b[i]);
      for (const slope of apply(transposed(a), miss)) expect(slope).toBeCloseTo(0, 8);
      a[0].forEach((_, j) => expect(x[j]).toBeCloseTo(x[j + a[0].length], 8));
    }),
    SEEDED,
  );
});
