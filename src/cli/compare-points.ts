import { figure, figureWithError } from '../study/figures.ts';
import { compareAtPoint, type PointComparison } from '../sweep/compare/at-point.ts';
import type { Trend } from '../sweep/compare/trends.ts';
import { setupFor } from '../sweep/setups.ts';
import { nodePlatform } from './node-platform.ts';
import { print, remark, table } from './output.ts';
import { pointAsJson } from './point-json.ts';
import type { Run, RunOptions } from './run-options.ts';

const NO_ORDER: Record<Exclude<Trend['status'], 'converging'>, string> = {
  'too-few': 'an order needs three grids',
  'within-errors': 'a difference is within the errors',
  'not-monotone': 'not monotone',
  'no-power-law': 'no power law',
  'attractor-changes': 'not one attractor',
  'not-a-grid': '',
};

export async function comparePoints(
  run: Run,
  counts: readonly number[],
  { engine, json }: RunOptions & { json?: boolean },
): Promise<void> {
  const platform = nodePlatform();
  const cores = engine === 'gpu' ? 1 : (run.workers ?? platform.cores);
  const question = {
    experiment: run.setup.experiment,
    parameters: run.parameters,
    variations: counts.map((nodes) => ({ nodes })),
    engine: engine === 'auto' ? undefined : engine,
  };
  const comparison = await compareAtPoint({ ...platform, cores }, question, {
    onRun: ({ label, verdict }) => remark(`${label}: ${verdict.regime}`),
  });
  print(json ? JSON.stringify(asJson(comparison, run), null, 2) : asText(comparison));
}

function asJson({ runs, varied, trends, conclusion }: PointComparison, run: Run): object {
  return {
    grids: runs.map(({ verdict, refined, experiment, engine }) =>
      pointAsJson(verdict, refined, { ...run, setup: setupFor(experiment) }, engine),
    ),
    varied,
    convergence: Object.fromEntries(trends.map(({ id, ...trend }) => [id, { order: null, limit: null, ...trend }])),
    verdict: conclusion,
  };
}

function asText({ runs, trends, conclusion }: PointComparison): string {
  const rows = [
    ['', ...runs.map(({ label }) => label)],
    ['regime', ...runs.map(({ verdict }) => verdict.regime)],
    ['traits', ...runs.map(({ verdict }) => verdict.traits.join(', '))],
    ...trends.map((trend) => [
      trend.id,
      ...trend.values.map((value, k) => (value === null ? '' : figureWithError(value, trend.errors[k]!))),
      trend.status === 'converging'
        ? `order ${figure(trend.order, 3)}, limit ${figure(trend.limit, 6)}`
        : NO_ORDER[trend.status],
    ]),
  ];
  return `${table(rows.filter(([, ...cells]) => cells.some(Boolean)))}\n\n${conclusion.text}`;
}
