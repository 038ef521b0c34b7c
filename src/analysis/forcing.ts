import { Evaluator } from '../model/evaluate.ts';
import { hashed } from '../model/random.ts';
import type { Parameters, System } from '../model/system.ts';

/** How the equations depend on time. */
export interface Forcing {
  /** Independent frequencies: 0 for an autonomous system, and Infinity if time enters aperiodically. */
  readonly frequencies: number;
  /** With exactly one frequency, its period. */
  readonly period: number | null;
}

const LARGEST_DENOMINATOR = 64;
const TRIALS = 64;

export function forcingOf(system: System, parameters: Parameters): Forcing {
  const clocks = system.clocks(parameters).filter(({ rate }) => rate !== 0);
  const periods = clocks.map(({ rate, wrap }) => wrap / Math.abs(rate));
  if (periods.length === 0 || !feelsTime(system, parameters, periods)) return { frequencies: 0, period: null };
  if (periods.includes(Infinity)) return { frequencies: Infinity, period: null };
  const common: number[] = [];
  for (const period of periods) {
    const partner = common.findIndex((other) => commonPeriod(other, period) !== null);
    if (partner < 0) common.push(period);
    else common[partner] = commonPeriod(common[partner]!, period)!;
  }
  return { frequencies: common.length, period: common.length === 1 ? common[0]! : null };
}

/** False where the forcing's amplitude is zero. */
function feelsTime(system: System, parameters: Parameters, periods: readonly number[]): boolean {
  const rates = new Evaluator(system.model.fields.map(({ rate }) => rate));
  const state = Float64Array.from({ length: system.size }, (_, i) => 0.1 + 0.8 * hashed(i));
  const context = { ...system.context(parameters), state };
  const span = Math.min(Math.max(...periods), system.model.run.longest);
  const first = rates.perNode({ ...context, time: 0 });
  for (let trial = 1; trial <= TRIALS; trial++) {
    const later = rates.perNode({ ...context, time: (span * (trial - hashed(trial))) / TRIALS });
    if (later.some((rate, i) => !Object.is(rate + 0, first[i]! + 0))) return true;
  }
  return false;
}

function commonPeriod(a: number, b: number): number | null {
  const [long, short] = a > b ? [a, b] : [b, a];
  for (let multiple = 1; multiple <= LARGEST_DENOMINATOR; multiple++) {
    const ratio = (multiple * long) / short;
    if (Math.abs(ratio - Math.round(ratio)) < 1e-9 * ratio) return multiple * long;
  }
  return null;
}
