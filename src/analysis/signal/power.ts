// The power spectrum of an evenly sampled signal, under a four-term Blackman-Harris window (side lobes at -92 dB).
// Lines are the peaks that stand far above their surroundings; a spectrum is broad if they leave much unexplained.
import FFT from 'fft.js';
import { nameLines, type Line, type NamedLine } from './lines.ts';

export interface PowerSpectrum {
  /** Bin k is at k times this, in cycles per time. */
  readonly resolution: number;
  /** One-sided density: its sum times the resolution is the variance. */
  readonly power: Float64Array;
  /** Strongest first. They are not named in a broad spectrum. */
  readonly peaks: readonly NamedLine[];
  /** f1, f2, …. */
  readonly bases: readonly number[];
  /** The share of the variance outside the peaks. */
  readonly continuum: number;
  readonly broad: boolean;
}

const WINDOW = [0.35875, -0.48829, 0.14128, -0.01168];
/** In bins: the half width of a line, and of the surroundings that it is compared with. */
const LOBE = 4;
const SURROUNDINGS = 40;
/** A line stands this far above the lower quartile of its surroundings. Noise does so with odds of e⁻²⁸⁰. */
const CONTRAST = 1000;
const WEAKEST = 1e-7;
const BROAD = 0.05;
const MOST_PEAKS = 40;
/** A signal that varies by less than this share of its size is constant, up to the steps' error. */
const CONSTANT = 1e-7;

/** Uses the latest samples, as many as make a power of two. Null if there are fewer than 16, or one is not finite. */
export function powerSpectrum(samples: Float64Array, interval: number): PowerSpectrum | null {
  if (samples.length < 16 || !samples.every(Number.isFinite)) return null;
  const n = 2 ** Math.floor(Math.log2(samples.length));
  const signal = samples.subarray(samples.length - n);
  const window = signal.map((_, i) => WINDOW.reduce((sum, a, k) => sum + a * Math.cos((2 * Math.PI * k * i) / n), 0));
  const mean = sum(signal.map((value, i) => value * window[i]!)) / sum(window);
  const transform = new Float64Array(2 * n);
  new FFT(n).realTransform(
    transform,
    signal.map((value, i) => (value - mean) * window[i]!),
  );
  const scale = (2 * interval) / sum(window.map((w) => w * w));
  const power = new Float64Array(n / 2).map((_, k) => scale * (transform[2 * k]! ** 2 + transform[2 * k + 1]! ** 2));
  const resolution = 1 / (n * interval);
  const variance = sum(power) * resolution;
  if (variance <= (CONSTANT * mean) ** 2)
    return { resolution, power, peaks: [], bases: [], continuum: 0, broad: false };

  const rest = power.slice();
  const lines: Line[] = [];
  for (const k of peakBins(power)) {
    // The window's main lobe is close to a Gaussian, so a parabola fits its logarithm.
    const [left, top, right] = [k - 1, k, k + 1].map((bin) => Math.log(power[bin]!)) as [number, number, number];
    const lobe = rest.subarray(Math.max(0, k - LOBE), k + LOBE + 1);
    const frequency = (k + (left - right) / (2 * (left - 2 * top + right))) * resolution;
    lines.push({ frequency, power: power[k]!, share: (sum(lobe) * resolution) / variance });
    lobe.fill(0);
  }
  const continuum = (sum(rest) * resolution) / variance;
  const broad = continuum > BROAD;
  const strongest = lines.slice(0, MOST_PEAKS);
  const named = broad
    ? { peaks: strongest.map((line) => ({ ...line, name: '' })), bases: [] }
    : nameLines(strongest, resolution);
  return { resolution, power, ...named, continuum, broad };
}

/** Strongest first. */
function peakBins(power: Float64Array): number[] {
  const least = WEAKEST * power.reduce((a, b) => Math.max(a, b));
  const around = (k: number, width: number): Float64Array => power.slice(Math.max(0, k - width), k + width + 1);
  const bins: number[] = [];
  for (let k = LOBE; k < power.length - 1; k++) {
    const value = power[k]!;
    if (value < least || value <= power[k - 1]! || value < power[k + 1]!) continue;
    const surroundings = around(k, SURROUNDINGS).sort();
    if (value > CONTRAST * surroundings[surroundings.length >> 2]!) bins.push(k);
  }
  return bins.sort((a, b) => power[b]! - power[a]!);
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}
