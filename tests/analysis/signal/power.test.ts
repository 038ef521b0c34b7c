import { expect, test } from 'vitest';
import { powerSpectrum } from '../../../src/analysis/signal/power.ts';
import { signedHash } from '../../../src/model/random.ts';

const spectrumOf = (f) =>
  powerSpectrum(
    new Float64Array(8192).map((_, i) => f(0.05 * i, i)),
    0.05,
  );
const tones = (...parts) =>
  spectrumOf((t) => parts.reduce((sum, [size, f]) => sum + size * Math.cos(2 * Math.PI * f * t + f), 3));
const names = ({ peaks }) => peaks.map(({ name }) => name);

test('a tone has its frequency and its variance', () => {
  const { bases, power, resolution, broad } = tones([2, 0.7313]);
  expect(bases).toEqual([expect.closeTo(0.7313, 4)]);
  expect(power.reduce((a, b) => a + b) * resolution).toBeCloseTo(2, 5);
  expect(broad).toBe(false);
});

test('a weak subharmonic is the base', () => {
  expect(names(tones([1, 0.62], [0.1, 0.31], [0.01, 0.93]))).toEqual(['2f1', 'f1', '3f1']);
});

test('two frequencies and their combinations are named', () => {
  const [a, b] = [1, Math.SQRT2 / 4];
  expect(names(tones([1, a], [0.5, b], [0.2, a + b], [0.1, 2 * a], [0.05, a - 2 * b]))).toEqual([
    'f1',
    'f2',
    'f1+f2',
    '2f1',
    'f1−2f2',
  ]);
  expect(names(tones([1, a], [0.5, b]))).toEqual(['f1', 'f2']);
});

test('noise is broad, a constant is not, and NaN has no spectrum', () => {
  expect(spectrumOf((_, i) => signedHash(i))).toMatchObject({ broad: true, peaks: [] });
  expect(spectrumOf(() => 0.3)).toMatchObject({ broad: false, peaks: [] });
  expect(spectrumOf(() => NaN)).toBeNull();
});
