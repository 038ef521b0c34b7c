import { BLOCKS } from '../model/leg.ts';
import type { Evidence } from './evidence.ts';
import { isClear, slopeOf, type Rate } from './rates.ts';

export type Fate =
  /** Present, with no trend. */
  | 'steady'
  /** Still rising or falling. */
  | 'drifting'
  | 'extinct'
  /** Exactly zero, which it stays whether or not it could invade. */
  | 'absent';

export interface Population {
  readonly fate: Fate;
  /** The growth rate of a field that is dying out. For a logarithm it is the exponent that the logarithm hides. */
  readonly decay: Rate | null;
}

/** Shares of a field's largest size. Below the first it is gone; below the second, if it is also falling steadily. */
const GONE = 1e-7;
const FADING = 1e-3;
/** The relative change over the window below which a trend is no trend. */
const LEAST_DRIFT = 2e-3;

/** The steps themselves may make a neutral mix of species drift at this share of their tolerance, each step. */
const STEP_DRIFT = 0.005;

/** What is becoming of each field. Fields that are not densities are always steady. */
export function populationsOf(evidence: Evidence): Population[] {
  const { system, history, blocks, scales, startedNegative, dying } = evidence;
  return system.model.fields.map(({ density, log }, f): Population => {
    if (!density || startedNegative[f]) return { fate: 'steady', decay: null };
    const { mean, highest } = system.program.gauges.fields[f]!;
    if (log) return logarithmicFate(evidence, f);
    const share = history.greatest(highest, BLOCKS / 4) / scales[f]!;
    if (history.greatest(highest, 1) === 0) return { fate: 'absent', decay: null };
    const means = history.series(mean, 'mean', blocks);
    if (means.some((value) => value <= 0)) return { fate: Math.abs(share) < GONE ? 'extinct' : 'steady', decay: null };
    const trend = slopeOf(means.map(Math.log), history.blockLength);
    const moving = isDrift(trend, evidence);
    if (moving && trend.value > 0) return { fate: 'drifting', decay: null };
    if (share < GONE || (share < FADING && (dying[f] || isDying(trend)))) return { fate: 'extinct', decay: trend };
    return { fate: moving ? 'drifting' : 'steady', decay: null };
  });
}

export function isGone({ fate }: Population): boolean {
  return fate === 'extinct' || fate === 'absent';
}

export function isDrifting(populations: readonly Population[]): boolean {
  return populations.some(({ fate }) => fate === 'drifting');
}

function isDrift(trend: Rate, { steps }: Evidence): boolean {
  const size = Math.abs(trend.value);
  return isClear(trend) && size * trend.span > LEAST_DRIFT && size > STEP_DRIFT * steps.tolerance * steps.rate;
}

/** Exponential decay that shows no sign of levelling off. */
export function isDying(trend: Rate): boolean {
  return isClear(trend) && trend.value * trend.span < -0.5 && trend.latest < 0.8 * trend.value;
}

/** However low a logarithm falls it can come back, so only its mean growth rate can declare it extinct. */
function logarithmicFate(evidence: Evidence, field: number): Population {
  const { system, history, blocks, scales, dying, startedAbsent } = evidence;
  const { highest } = system.program.gauges.fields[field]!;
  const rate = slopeOf(history.series(highest, 'mean', blocks), history.blockLength);
  if (startedAbsent[field]) return { fate: 'absent', decay: rate };
  const gone = Math.exp(history.greatest(highest, Math.ceil(blocks / 2))) < GONE * scales[field]!;
  if (gone && rate.value < (dying[field] ? rate.error : -rate.error)) return { fate: 'extinct', decay: rate };
  return { fate: gone || isDrift(rate, evidence) ? 'drifting' : 'steady', decay: null };
}
