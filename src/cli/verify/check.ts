import type { Verdict } from '../../analysis/verdict.ts';
import type { Lab, Result } from './lab.ts';

/** One line of the report. */
export interface Check {
  readonly quantity: string;
  /** What the paper prints, if it does. */
  readonly paper: string;
  /** From an independent float64 computation. This is what must be met. */
  readonly reference: string;
  readonly ours: string;
  readonly tolerance: string;
  readonly met: boolean;
}

export interface Case {
  readonly name: string;
  /** Cheap enough for `--quick`. */
  readonly quick?: boolean;
  run(lab: Lab): Promise<Check[]>;
}

/** A value, or the range that it takes over seeds. */
export type Expected = number | readonly [number, number];

export function numbers(
  quantity: string,
  ours: readonly number[],
  expected: readonly Expected[],
  tolerance: number,
  paper = '',
): Check {
  const places = Math.max(0, 1 - Math.floor(Math.log10(tolerance)));
  const shown = (value: number | undefined): string =>
    value === undefined ? 'none' : String(Number(value.toFixed(places)));
  const ranges = expected.map((value) => (typeof value === 'number' ? ([value, value] as const) : value));
  return {
    quantity,
    paper,
    reference: ranges.map(([low, high]) => (low === high ? `${low}` : `${low}..${high}`)).join(', '),
    ours: expected.map((_, i) => shown(ours[i])).join(', '),
    tolerance: String(Number(tolerance.toPrecision(2))),
    met: ranges.every(([low, high], i) => ours[i]! >= low - tolerance && ours[i]! <= high + tolerance),
  };
}

/** Met by any one of the alternatives. */
export function words(quantity: string, ours: string, alternatives: readonly string[], paper = ''): Check {
  return {
    quantity,
    paper,
    reference: alternatives.join(' or '),
    ours,
    tolerance: '',
    met: alternatives.includes(ours),
  };
}

export function regime({ verdict }: Result, alternatives: Verdict['regime'] | Verdict['regime'][], paper = ''): Check {
  return words('regime', verdict.regime, [alternatives].flat(), paper);
}

export function trait({ verdict }: Result, name: Verdict['traits'][number], expected = true): Check {
  return words(name, verdict.traits.includes(name) ? 'yes' : 'no', [expected ? 'yes' : 'no']);
}

export function extinct({ verdict, setup }: Result, expected: string): Check {
  const names = verdict.extinct.map((field) => setup.system.model.fields[field]!.name);
  return words('extinct', names.join(' ') || 'none', [expected]);
}

/** Float32 engines are asked for 1%, and meet the float64 engine's 0.1% too; so all are held to that. */
export function period({ verdict }: Result, expected: number, paper = ''): Check {
  return numbers('period', verdict.period === null ? [] : [verdict.period], [expected], 1e-3 * expected, paper);
}
