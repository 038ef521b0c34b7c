// Names the lines of a spectrum as whole combinations of as few base frequencies as will do. One base is tried first,
// as a strong line divided by a whole number. Failing that, the strongest line not yet explained becomes a new base.

export interface Line {
  /** In cycles per time. */
  readonly frequency: number;
  /** The spectrum's height there, and the line's share of the variance. */
  readonly power: number;
  readonly share: number;
}

export interface NamedLine extends Line {
  /** Such as f1, 2f1 or f1+f2; empty if no simple combination fits. */
  readonly name: string;
}

/** In bins: how well a base is known. A combination is allowed this for each unit of its order. */
const PRECISION = 0.01;
const SLACK = 0.05;
/** Two lines closer than the window's lobe merge into one peak, up to this far from either. That is no new base. */
const BLEND = 0.5;
const BLEND_ORDER = 6;
/** Fainter lines are too easily displaced by their neighbours to found a base. */
const LEAST_BASE_SHARE = 1e-5;
/** The highest order of a combination of two and of three bases. Beyond it, some combination fits by chance. */
const MOST_ORDER = [0, 0, 12, 6];
const MOST_BASES = 3;
/** A base whose harmonics are closer than this many bins cannot be resolved. */
const CLOSEST = 8;

/** `lines` come strongest first. */
export function nameLines(lines: readonly Line[], resolution: number): { peaks: NamedLine[]; bases: number[] } {
  const fundamental = fundamentalOf(lines, resolution);
  if (fundamental) {
    const peaks = lines.map((line) => ({ ...line, name: written([Math.round(line.frequency / fundamental)]) }));
    return { peaks, bases: [fundamental] };
  }
  const bases: number[] = [];
  for (const { frequency } of lines.filter(({ share }) => share > LEAST_BASE_SHARE)) {
    if (bases.length < MOST_BASES && !combination(frequency, bases, resolution, BLEND)) bases.push(frequency);
  }
  return {
    peaks: lines.map((line) => ({ ...line, name: written(combination(line.frequency, bases, resolution) ?? []) })),
    bases,
  };
}

/** The highest frequency of which every line is a harmonic, if it is one of the lines or they are many. */
function fundamentalOf(lines: readonly Line[], resolution: number): number | null {
  const strongest = lines[0]?.frequency ?? 0;
  const lowest = Math.min(...lines.map(({ frequency }) => frequency));
  for (let divisor = 1; strongest / divisor >= Math.min(lowest, CLOSEST * resolution) && lines.length > 0; divisor++) {
    const base = strongest / divisor;
    // Any two frequencies are near harmonics of some low one.
    if (lowest > 1.5 * base && lines.length < 4) break;
    const fits = ({ frequency }: Line): boolean =>
      Math.abs(frequency - Math.round(frequency / base) * base) <
      (SLACK + (PRECISION * frequency) / strongest) * resolution;
    if (lines.every(fits)) return base;
  }
  return null;
}

/** The whole coefficients of least order that give this frequency. */
function combination(frequency: number, bases: readonly number[], resolution: number, blend = 0): number[] | null {
  if (bases.length === 0) return null;
  for (let order = 1; order <= MOST_ORDER[Math.max(2, bases.length)]!; order++) {
    for (const coefficients of ofOrder(order, bases.length)) {
      const value = coefficients.reduce((sum, c, j) => sum + c * bases[j]!, 0);
      const allowed = Math.max(SLACK + PRECISION * order, order <= BLEND_ORDER ? blend : 0);
      if (Math.abs(value - frequency) < allowed * resolution) return coefficients;
    }
  }
  return null;
}

/** Every list of `count` whole numbers whose absolute values add up to `order`. */
function* ofOrder(order: number, count: number): Generator<number[]> {
  if (count === 1) return yield* order === 0 ? [[0]] : [[order], [-order]];
  for (let first = order; first >= -order; first--) {
    for (const rest of ofOrder(order - Math.abs(first), count - 1)) yield [first, ...rest];
  }
}

function written(coefficients: readonly number[]): string {
  const terms = (sign: number): string[] =>
    coefficients.flatMap((c, j) => (Math.sign(c) === sign ? `${Math.abs(c) === 1 ? '' : Math.abs(c)}f${j + 1}` : []));
  return [terms(1).join('+'), ...terms(-1)].join('−');
}
