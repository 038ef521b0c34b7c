import type { Ending } from '../model/leg.ts';
import type { Reason, Regime } from './verdict.ts';

/** A state that has grown this much when the steps give out is on its way to infinity. */
const BLOWN_UP = 1e3;

/**
 * What it means that a leg stopped early. Steps are error-controlled, so a long step never causes an escape: only
 * the state's own growth is `diverged`. `growth` is its size over the size that the run had settled to before.
 */
export function breakdownOf(ending: Exclude<Ending, 'finished'>, growth: number): [Regime, Reason] {
  if (ending === 'overflow') return ['diverged', 'overflow'];
  if (growth > BLOWN_UP) return ['diverged', 'blow-up'];
  return ['undecided', ending === 'stalled' ? 'singular' : 'too-stiff'];
}
