import type { Command } from 'commander';
import { explain } from '../analysis/explain.ts';
import type { Complex } from '../analysis/linear/vectors.ts';
import type { Verdict } from '../analysis/verdict.ts';
import type { Engine } from '../engine/engine.ts';
import { figure, figureWithError } from '../study/figures.ts';
import { POINT_DEFAULTS } from '../sweep/experiment.ts';
import { checkStart, runMember } from '../sweep/member.ts';
import { conditionsAt } from '../model/annotations.ts';
import { refine, type Refinement } from '../sweep/inspect/refine.ts';
import { NODE_ENGINES } from './engines.ts';
import { print, table } from './output.ts';
import { pointAsJson } from './point-json.ts';
import { addRunOptions, readRun, type Run, type RunOptions } from './run-options.ts';

/** How many eigenvalues or multipliers the text shows. */
const SHOWN = 6;

export function addPoint(program: Command): void {
  addRunOptions(program.command('point').description('find the regime at one set of parameters'), POINT_DEFAULTS)
    .option('--json', 'print JSON')
    .action(point);
}

async function point(name: string, options: RunOptions & { json?: boolean }): Promise<void> {
  const run = await readRun(name, options, POINT_DEFAULTS);
  const { setup, parameters } = run;
  checkStart(setup, parameters);
  const engine = await NODE_ENGINES[options.engine === 'auto' ? 'f64' : options.engine](setup.system);
  try {
    const outcome = await runMember(engine, setup, { parameters });
    const refined = await refine(setup.system, parameters, outcome);
    const verdict = refined?.kind === 'cycle' ? { ...outcome.verdict, period: refined.period } : outcome.verdict;
    print(
      options.json
        ? JSON.stringify(pointAsJson(verdict, refined, run, engine.kind), null, 2)
        : asText(verdict, refined, run, engine),
    );
  } finally {
    engine.close();
  }
}

function asText(verdict: Verdict, refined: Refinement, { setup, parameters }: Run, engine: Engine): string {
  const { model, nodes } = setup.system;
  const optional = (label: string, value: number | null, digits?: number): string[] => [
    label,
    value === null ? '' : figure(value, digits),
  ];
  const rows = [
    ['model', model.title + (model.ring ? `, ${nodes} nodes` : '')],
    ['parameters', model.parameters.map(({ name }, k) => `${name} = ${parameters[k]}`).join(', ')],
    ...conditionsAt(model, parameters, nodes).map(({ label, left, right, holds }) => [
      label || 'condition',
      holds ? 'holds' : `fails: ${figure(left, 12)} is not ${figure(right, 12)}`,
    ]),
    ['regime', verdict.regime],
    ['reason', explain(verdict, model)],
    ['traits', verdict.traits.join(', ')],
    ['extinct', verdict.extinct.map((field) => model.fields[field]!.name).join(', ')],
    ...verdict.exponents.map((value, k) => [`lambda${k + 1}`, figureWithError(value, verdict.errors[k]!)]),
    optional('dimension', verdict.dimension),
    optional('period', verdict.period, 6),
    ...refinementAsRows(refined),
    optional('spikes', verdict.spikes),
    optional('wave number', verdict.waveNumber),
    optional('wave speed', verdict.waveSpeed),
    optional('synchrony', verdict.synchrony),
    ...model.observables.map(({ name }, k) => {
      const [mean, swing] = [verdict.means[k]!, verdict.swings[k]!];
      return [name, Number.isFinite(mean) ? `mean ${figure(mean)}, swing ${figure(swing)}` : ''];
    }),
    ['run', `to time ${figure(verdict.duration, 6)} on ${engine.kind} (${engine.description})`],
  ];
  return table(rows.filter(([, value]) => value));
}

function refinementAsRows(refined: Refinement): string[][] {
  if (!refined) return [];
  if (refined.kind === 'not-found') return [['not refined', refined.reason]];
  if (refined.kind === 'equilibrium') {
    return [
      ['equilibrium', `${refined.name}; ${refined.stability}`],
      ['eigenvalues', complexList(refined.eigenvalues)],
    ];
  }
  const { stability, trivial, drifting, mismatch, multipliers } = refined;
  const drift = drifting ? `; slides along a family by ${figure(mismatch, 2)} of its size a period` : '';
  return [
    ['cycle', stability + drift],
    ['multipliers', complexList(multipliers)],
    ['accuracy', trivial ? `the trivial multiplier is within ${figure(trivial.error, 2)} of 1` : ''],
  ];
}

/** A conjugate pair is written once. */
function complexList(values: readonly Complex[]): string {
  const upper = values.filter(([, im]) => im >= 0);
  const shown = upper.slice(0, SHOWN).map(([re, im]) => (im === 0 ? figure(re) : `${figure(re)} ± ${figure(im)}i`));
  return shown.join(', ') + (upper.length > SHOWN ? ', …' : '');
}
