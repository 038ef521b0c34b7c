import type { Model } from '../../model/model.ts';
import type { Verdict } from '../verdict.ts';
import { gridDoubt } from './grid-doubt.ts';

/** What the runs differ in: only the nodes of a grid, only the length of a chain, or anything else. */
export type Varied = 'grid' | 'habitat' | 'settings';

export interface Conclusion {
  /** `settles` and `still-changes` are for grids, `differs` for the rest. */
  readonly kind: 'same' | 'settles' | 'still-changes' | 'differs' | 'undecided';
  /** For grids, the node count from which the regime is the same. */
  readonly from: number | null;
  readonly text: string;
}

export const HABITAT_NOTE = 'More nodes is a different habitat, not a finer grid.';

interface Run {
  readonly label: string;
  readonly nodes: number;
  readonly verdict: Verdict;
}

/** What two or more runs say together. Grids come coarsest first. An undecided run agrees with nothing. */
export function conclude(runs: readonly Run[], varied: Varied, model: Model): Conclusion {
  const outcome = ({ verdict: { regime, extinct } }: Run): string => {
    const names = regime === 'undecided' ? [] : extinct.map((field) => model.fields[field]!.name);
    return names.length > 0 ? `${regime} with ${names.join(', ')} extinct` : regime;
  };
  const listed = (some: readonly Run[]): string => some.map((run) => `${outcome(run)} (${run.label})`).join(', ');
  const isOpen = (run: Run): boolean => run.verdict.regime === 'undecided';
  const last = runs.at(-1)!;
  if (varied !== 'grid') {
    const note = varied === 'habitat' ? ` ${HABITAT_NOTE}` : '';
    const say = (kind: Conclusion['kind'], text: string): Conclusion => ({ kind, from: null, text: text + note });
    if (new Set(runs.filter((run) => !isOpen(run)).map(outcome)).size > 1) {
      return say('differs', `The regime differs: ${listed(runs)}.`);
    }
    if (runs.some(isOpen)) return say('undecided', `Not every run is decided: ${listed(runs)}.`);
    return say('same', `Same regime in every run: ${outcome(last)}.`);
  }
  const doubt = gridDoubt(last.verdict.traits, last.verdict.shortWaves);
  const sign = doubt === 'negative-density' ? 'a negative density' : 'energy in its shortest waves';
  const warning = doubt ? ` The finest grid has ${sign}, so it may be too coarse as well.` : '';
  if (runs.slice(-2).some(isOpen)) {
    return {
      kind: 'undecided',
      from: null,
      text: `The two finest grids are not both decided: ${listed(runs)}.${warning}`,
    };
  }
  const first = runs.findLastIndex((run) => outcome(run) !== outcome(last)) + 1;
  if (first === runs.length - 1) {
    const text = `The regime still changes at the finest grid: ${listed(runs)}.${warning}`;
    return { kind: 'still-changes', from: null, text };
  }
  const from = runs[first]!.nodes;
  const below = first > 0 ? ` Below that: ${listed(runs.slice(0, first))}.` : '';
  const text = `Same regime from ${from} nodes up: ${outcome(last)}.${below}${warning}`;
  return { kind: first > 0 ? 'settles' : 'same', from, text };
}
