import type { Varied } from '../../analysis/compare/conclusion.ts';
import { extrapolate, type Extrapolation } from '../../analysis/compare/richardson.ts';
import type { Verdict } from '../../analysis/verdict.ts';
import type { Model } from '../../model/model.ts';
import { isSameKind } from '../look.ts';
import type { PointRun } from './point-run.ts';

/** One quantity across the runs. */
export type Trend = {
  /** As the layer of the same quantity: `period`, `lambda1`…, `mean-NAME`. */
  readonly id: string;
  /** By run. Null where the quantity does not apply. */
  readonly values: readonly (number | null)[];
  readonly errors: readonly (number | null)[];
} & (Extrapolation | { readonly status: 'not-a-grid' | 'attractor-changes' });

type Reading = readonly [value: number | null | undefined, error: number | undefined];

/** Relative errors of a period: by shooting, and from the recurrence of a run. */
const PERIOD_ERROR = { shot: 1e-6, measured: 1e-3 };
/** A run does not measure its means' errors, so they are bounded by a share of the swing, and of the mean itself. */
const MEAN_ERROR = { irregular: 0.02, rounding: 1e-5 };

/** Runs on grids come coarsest first. */
export function trendsOf(runs: readonly (PointRun & { nodes: number })[], varied: Varied, model: Model): Trend[] {
  const finest = runs.slice(-3);
  const isOneAttractor = finest.every(({ verdict }) => isSameKind(verdict, finest[0]!.verdict));
  const trend = (id: string, read: (run: PointRun) => Reading): Trend => {
    const samples = runs.map((run) => {
      const [value, error = 0] = read(run);
      return typeof value === 'number' && Number.isFinite(value) ? { nodes: run.nodes, value, error } : null;
    });
    const data = { id, values: samples.map((s) => s?.value ?? null), errors: samples.map((s) => s?.error ?? null) };
    if (varied !== 'grid') return { ...data, status: 'not-a-grid' };
    if (!isOneAttractor) return { ...data, status: 'attractor-changes' };
    return { ...data, ...extrapolate(samples.slice(-3).filter((sample) => sample !== null)) };
  };
  const exponents = Math.max(...runs.map(({ verdict }) => verdict.exponents.length));
  return [
    trend('period', periodOf),
    ...Array.from({ length: exponents }, (_, k) =>
      trend(`lambda${k + 1}`, ({ verdict }) => [verdict.exponents[k], verdict.errors[k]]),
    ),
    ...model.observables.map(({ name }, k) => trend(`mean-${name}`, ({ verdict }) => meanOf(verdict, k))),
  ].filter(({ values }) => values.some((value) => value !== null));
}

function periodOf({ verdict: { period }, refined }: PointRun): Reading {
  const isShot = refined?.kind === 'cycle' && !refined.drifting;
  return [period, (period ?? 0) * (isShot ? Math.max(PERIOD_ERROR.shot, refined.mismatch) : PERIOD_ERROR.measured)];
}

function meanOf({ regime, period, duration, means, swings }: Verdict, k: number): Reading {
  // A cycle's mean is off by the part of a period that is left over.
  const share = regime === 'equilibrium' ? 1 : period ? period / duration : MEAN_ERROR.irregular;
  return [means[k], share * swings[k]! + MEAN_ERROR.rounding * Math.max(...means.map(Math.abs))];
}
