import { REGIMES, type Verdict } from '../analysis/verdict.ts';
import { hashed } from '../model/random.ts';

type Described = Pick<Verdict, 'regime' | 'traits' | 'extinct'>;

/** The traits that split a regime into regions of a map. */
export const VARIANTS = ['plain', 'patterned', 'travelling-wave', 'bursting'] as const;
export type Variant = (typeof VARIANTS)[number];

export function variantOf({ regime, traits }: Described): Variant {
  if (regime === 'equilibrium') return traits.includes('patterned') ? 'patterned' : 'plain';
  if (regime !== 'periodic') return 'plain';
  if (traits.includes('bursting')) return 'bursting';
  return traits.includes('travelling-wave') ? 'travelling-wave' : 'plain';
}

/** A number that is equal for pixels of one region: the same regime and variant, with the same fields extinct. */
export function lookOf(verdict: Described): number {
  const kind = REGIMES.indexOf(verdict.regime) * VARIANTS.length + VARIANTS.indexOf(variantOf(verdict));
  return kind * 2 ** 20 + Math.floor(hashed(...verdict.extinct) * 2 ** 20);
}

/** Whether two runs can be on one attractor: the same decided regime, survivors and, if it is regular, wave number. */
export function isSameKind(a: Verdict, b: Verdict): boolean {
  if (a.regime === 'undecided' || a.regime !== b.regime || a.extinct.join() !== b.extinct.join()) return false;
  // In irregular motion the strongest wave changes from moment to moment.
  return !(a.regime === 'equilibrium' || a.regime === 'periodic') || a.waveNumber === b.waveNumber;
}
