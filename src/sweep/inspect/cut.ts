import type { Verdict } from '../../analysis/verdict.ts';
import type { Engine } from '../../engine/engine.ts';
import { InputError } from '../../model/errors.ts';
import type { Setup } from '../experiment.ts';
import { runMember, type Attractor, type Outcome } from '../member.ts';
import { Signals } from './signals.ts';

export interface CutRequest {
  /** All the parameters at each end of the line. */
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** Points, both ends included. */
  readonly count: number;
  /** Indices of the parameters on logarithmic axes, so that the line is straight on the map. */
  readonly log: readonly number[];
  /** The observable or expression whose peaks make the orbit diagram. */
  readonly signal: string;
}

export interface CutPoint {
  /** Each direction starts cold at its own end, and carries its attractor along. */
  readonly direction: 'forward' | 'backward';
  /** Counted from `from` in both directions. */
  readonly index: number;
  readonly parameters: readonly number[];
  readonly verdict: Verdict;
  /** The signal's peaks; its one value where it is constant; nothing after an escape. */
  readonly peaks: readonly number[];
}

const MOST_PEAKS = 200;
/** Peaks that rise less than this share of the signal's size are the steps' error. */
const RIPPLE = 1e-6;

/** Follows a line both ways at once. Verdicts come from the engine, and peaks from float64. */
export async function* cut(engine: Engine, setup: Setup, request: CutRequest): AsyncGenerator<CutPoint, void> {
  const { count, signal } = request;
  if (!Number.isInteger(count) || count < 2)
    throw new InputError(`a cut has a whole number of points from 2, not ${count}.`);
  const signals = await Signals.open(setup.system);
  const peaksOf = (parameters: number[], { verdict, end }: Outcome): number[] => {
    if (!end) return [];
    const window = {
      parameters,
      from: end,
      duration: verdict.period ? 1.01 * verdict.period : setup.system.model.run.time,
    };
    const level = signals.value(window, signal);
    if (verdict.regime === 'equilibrium') return [level];
    const peaks: number[] = [];
    let [trough, top] = [level, level];
    for (const turns of signals.turns(window, signal)) {
      for (const { value, peak } of turns) {
        top = Math.max(top, Math.abs(value));
        if (!peak) trough = value;
        else if (value - trough > RIPPLE * top) peaks.push(value);
      }
      if (peaks.length >= MOST_PEAKS) break;
    }
    return peaks.length > 0 ? peaks.slice(0, MOST_PEAKS) : [level];
  };

  const ends: (Attractor | undefined)[] = [];
  for (let step = 0; step < count; step++) {
    const indices = [step, count - 1 - step];
    const points = indices.map((index) => pointOf(request, index));
    const outcomes = await Promise.all(
      points.map((parameters, way) => runMember(engine, setup, { parameters, from: ends[way] })),
    );
    for (const [way, outcome] of outcomes.entries()) {
      const parameters = points[way]!;
      ends[way] = outcome.end ?? undefined;
      yield {
        direction: way === 0 ? 'forward' : 'backward',
        index: indices[way]!,
        parameters,
        verdict: outcome.verdict,
        peaks: peaksOf(parameters, outcome),
      };
    }
  }
}

function pointOf({ from, to, count, log }: CutRequest, index: number): number[] {
  const share = index / (count - 1);
  return from.map((a, p) => {
    const b = to[p]!;
    return a === b ? a : Number((log.includes(p) ? a * (b / a) ** share : a * (1 - share) + b * share).toPrecision(12));
  });
}
