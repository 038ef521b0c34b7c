// Bifurcations on a straight line of the plane. Each equilibrium found on the line is followed both ways. Where the
// number of growing disturbances of some wave changes, bisection closes in; where the equilibrium ends, a fold is tried.
import { modulus, type Complex } from '../linear/vectors.ts';
import { noiseOf } from '../steady/equilibrium.ts';
import { frequencyOf, Locus, type LocusPoint } from './locus.ts';
import { distance, type Critical, type Sheet, type Spot } from './sheet.ts';

export interface Line {
  readonly from: Spot;
  readonly to: Spot;
  readonly steps: number;
}

interface Station {
  /** In steps along the line. */
  readonly at: number;
  readonly state: Float64Array;
  readonly spectra: readonly Complex[][];
}

/** Shares of the line at which equilibria are sought. */
const SEARCHES = [0.5, 0.1, 0.9];
const HALVINGS = 8;
const BISECTIONS = 8;
/** As shares of a state's size. */
const SAME = 1e-5;
const JUMP = 0.5;

export class Scan {
  readonly found: LocusPoint[] = [];
  /** By step: the equilibria that have been followed through it. */
  private readonly seen: Float64Array[][];

  /** `beside` is the scan of a neighbouring line, whose equilibria serve as starts. */
  constructor(
    private readonly sheet: Sheet,
    private readonly line: Line,
    round: number,
    beside?: Scan,
  ) {
    this.seen = Array.from({ length: line.steps + 1 }, () => []);
    SEARCHES.forEach((share, k) => {
      const at = Math.round(share * line.steps);
      const near = [...this.seen[at]!, ...(beside?.seen[at] ?? [])];
      for (const state of sheet.search(this.spot(at), near, round * SEARCHES.length + k)) {
        const station = this.isNew(at, state) && this.station(at, state);
        if (station) for (const direction of [1, -1]) this.follow(station, direction);
      }
    });
  }

  private spot(at: number): Spot {
    const { from, to, steps } = this.line;
    return [from[0] + ((to[0] - from[0]) * at) / steps, from[1] + ((to[1] - from[1]) * at) / steps];
  }

  private isNew(at: number, state: Float64Array): boolean {
    const seen = this.seen[at]!;
    return !seen.some((other) => distance(this.sheet, state, other) < SAME) && seen.push(state) > 0;
  }

  private station(at: number, state: Float64Array): Station | null {
    const spectrum = this.sheet.spectra(this.spot(at), state);
    const spectra = Array.from({ length: (this.sheet.shortest ?? 0) + 1 }, (_, waves) => spectrum(waves));
    return spectra.every((values) => values !== null) ? { at, state, spectra } : null;
  }

  private follow(start: Station, direction: number): void {
    let here = start;
    for (let stride = 1; direction > 0 ? here.at < this.line.steps : here.at > 0;) {
      const at = here.at + direction * stride;
      const state = this.sheet.settle(this.spot(at), here.state);
      const next = state && distance(this.sheet, here.state, state) < JUMP && this.station(at, state);
      if (!next) {
        stride /= 2;
        if (stride < 2 ** -HALVINGS) return this.tryFold(here);
        continue;
      }
      next.spectra.forEach((_, waves) => this.bracket(here, next, waves));
      here = next;
      if (!Number.isInteger(at)) continue;
      if (!this.isNew(at, next.state)) return;
      stride = 1;
    }
  }

  private bracket(a: Station, b: Station, waves: number): void {
    const ends = [a.spectra[waves]!, b.spectra[waves]!] as const;
    const [before, after] = [growing(ends[0]), growing(ends[1])];
    for (let index = Math.min(before, after); index < Math.max(before, after); index++) {
      const [calm, wild] = before < after ? [a, b] : [b, a];
      let [other, { at, state }, values] = [calm.at, wild, wild.spectra[waves]!];
      for (let round = 0; round < BISECTIONS; round++) {
        const middle = (at + other) / 2;
        const settled = this.sheet.settle(this.spot(middle), state);
        const spectrum = settled && this.sheet.spectra(this.spot(middle), settled)(waves);
        if (!spectrum) break;
        if (growing(spectrum) > index) [at, state, values] = [middle, settled, spectrum];
        else other = middle;
      }
      const frequency = frequencyOf(values[index]!, values);
      if (waves === 0 && frequency < 0) continue;
      this.locate({
        sheet: this.sheet,
        spot: this.spot(at),
        state,
        waves,
        frequency,
        zeros: Math.min(...ends.map(zerosIn)),
      });
    }
  }

  private tryFold({ at, state, spectra }: Station): void {
    if (this.sheet.shortest === null) return;
    this.locate({ sheet: this.sheet, spot: this.spot(at), state, waves: 0, frequency: 0, zeros: zerosIn(spectra[0]!) });
  }

  private locate(seed: Critical): void {
    const { from, to, steps } = this.line;
    const locus = new Locus(seed);
    const normal = locus.first.z.map((_, i) => [to[1] - from[1], from[0] - to[0]][i] ?? 0);
    const point = locus.correct(locus.first, locus.first.z, normal);
    if (!point || gap(point.spot, seed.spot) > gap(from, to) / steps) return;
    const isTwin = (other: Critical): boolean =>
      other.waves === point.waves &&
      (other.frequency === 0) === (point.frequency === 0) &&
      gap(other.spot, point.spot) < 1e-7 &&
      distance(this.sheet, other.state, point.state) < 100 * SAME;
    if (!this.found.some(isTwin)) this.found.push(point);
  }
}

function gap(a: Spot, b: Spot): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

function growing(values: readonly Complex[]): number {
  if (!values.some(([re]) => re > 0)) return 0;
  const noise = noiseOf(values);
  return values.filter(([re]) => re > noise).length;
}

function zerosIn(values: readonly Complex[]): number {
  const noise = noiseOf(values);
  return values.filter((value) => modulus(value) <= noise).length;
}
