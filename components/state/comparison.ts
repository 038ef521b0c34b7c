import { InputError } from '../../src/model/errors.ts';
import type { Model } from '../../src/model/model.ts';
import { MAX_LINKED } from '../../src/sweep/agenda.ts';
import { variablesFor, type Variation } from '../../src/sweep/compare/variations.ts';
import { QUALITIES } from '../../src/sweep/experiment.ts';
import { STARTS } from '../../src/sweep/map-data.ts';
import { text } from '../strings.ts';

export type Variable = keyof Variation;
export const LAYOUTS = ['side', 'swipe', 'difference'] as const;

/** Variants of the view that differ in one setting. */
export interface Comparison {
  readonly by: Variable;
  /** Numbers or words. Initial data read "FIELD = EXPRESSION; …", and are empty for the view's own. */
  readonly values: readonly (number | string)[];
  readonly layout: (typeof LAYOUTS)[number];
  /** The two variants of the swipe, the difference and the agreement. */
  readonly pair: readonly [number, number];
  /** Where the divider stands, as a share of the width. */
  readonly swipe: number;
  /** The variant whose views of the point are shown, in place of the comparison there. */
  readonly inspected: number | null;
  /** What is plotted at the point. Null leaves it to the page. */
  readonly field: string | null;
  readonly trend: string | null;
}

/** The settings whose values are words. */
export const WORDS_OF: Partial<Record<Variable, readonly string[]>> = {
  engine: ['cpu', 'f64', 'gpu'],
  quality: QUALITIES,
  start: STARTS,
};

export function comparing(by: Variable, values: Comparison['values']): Comparison {
  const pair = [0, values.length - 1] as const;
  return { by, values, layout: 'side', pair, swipe: 0.5, inspected: null, field: null, trend: null };
}

/** Values to begin with. By default the first thing that the model can vary. */
export function suggestedComparison(model: Model, by = variablesFor(model, 'map')[0]!): Comparison {
  const { ring, run, fields } = model;
  const values: Record<Variable, Comparison['values']> = {
    nodes: !ring || ring.continuous ? [24, 48, 96] : [ring.nodes, 2 * ring.nodes],
    size: [33, 65, 129],
    start: ['up', 'down'],
    engine: ['cpu', 'f64'],
    quality: ['sketch', 'publication'],
    transient: [run.transient || run.time, 4 * (run.transient || run.time)],
    time: [run.time, 4 * run.time],
    seed: [1, 2],
    init: ['', `${fields[0]!.name} = 0.1`],
  };
  return comparing(by, values[by]);
}

/** A value for one more variant; null if there can be no more. */
export function nextValue({ by, values }: Comparison, { fields }: Model): number | string | null {
  if (values.length >= MAX_LINKED) return null;
  const words = by === 'init' ? [0.1, 0.2, 0.5, 1].map((level) => `${fields[0]!.name} = ${level}`) : WORDS_OF[by];
  if (words) return words.find((word) => !values.includes(word)) ?? null;
  const most = Math.max(...(values as number[]));
  return by === 'seed' ? most + 1 : by === 'size' ? 2 * most - 1 : 2 * most;
}

/** Initial data go on top of the view's own. Throws InputError. */
export function variationsOf({ by, values }: Comparison, init: Readonly<Record<string, string>> = {}): Variation[] {
  if (by !== 'init') return values.map((value) => ({ [by]: value }));
  return values.map((value) => {
    const parts = String(value)
      .split(';')
      .filter((part) => part.trim());
    const starts = parts.map((part) => {
      const match = /^\s*([^=\s]+)\s*=(.+)$/.exec(part);
      if (!match) throw new InputError(text.compare.startForm);
      return [match[1]!, match[2]!.trim()] as const;
    });
    return { init: Object.entries({ ...init, ...Object.fromEntries(starts) }) };
  });
}

/** Throws InputError. Whether each variant can be painted is for the view to check. */
export function checkComparison({ by, values, pair }: Comparison, model: Model): void {
  const [variables, words] = [variablesFor(model, 'map'), WORDS_OF[by]];
  if (!variables.includes(by)) throw new InputError(text.compare.variables(variables.join(', ')));
  if (values.length < 2 || values.length > MAX_LINKED || new Set(values).size < values.length) {
    throw new InputError(text.compare.count(MAX_LINKED));
  }
  if (words && values.some((value) => !words.includes(String(value)))) {
    throw new InputError(text.link.oneOf(words.join(', ')));
  }
  if (by === 'size' && values.some((size) => Number(size) < 2)) throw new InputError(text.compare.tooSmall);
  if (pair[0] === pair[1] || pair.some((k) => values[k] === undefined)) throw new InputError(text.compare.badPair);
}
