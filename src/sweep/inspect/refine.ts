import type { Equilibrium } from '../../analysis/steady/equilibrium.ts';
import type { NotFound } from '../../analysis/steady/progress.ts';
import { refineEquilibrium } from '../../analysis/steady/refine-equilibrium.ts';
import type { Parameters, System } from '../../model/system.ts';
import type { Outcome } from '../member.ts';
import { CycleFinder, type Cycle } from './cycle.ts';

/** Null for a regime that is neither an equilibrium nor a cycle. */
export type Refinement = Equilibrium | Cycle | NotFound | null;

/** A run that is still coming to rest may end this far from its equilibrium, as a share of each field's size. */
const WITHIN = 0.5;

/** The exact equilibrium or cycle on which a run ended. It yields between passes round the cycle. */
export async function* refining(
  system: System,
  parameters: Parameters,
  { verdict, end }: Outcome,
): AsyncGenerator<number, Refinement> {
  if (!end) return null;
  const { regime, period, extinct: absent } = verdict;
  if (regime === 'equilibrium') {
    return refineEquilibrium(system, parameters, { state: system.densities(end.state), absent, within: WITHIN });
  }
  if (regime !== 'periodic' || period === null) return null;
  return yield* (await CycleFinder.open(system, absent)).refine(parameters, { ...end, period });
}

/** The same, in one go. */
export async function refine(system: System, parameters: Parameters, outcome: Outcome): Promise<Refinement> {
  for (const work = refining(system, parameters, outcome); ;) {
    const step = await work.next();
    if (step.done) return step.value;
  }
}
