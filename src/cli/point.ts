import type { Command } from 'commander';
import { explain } from '../analysis/explain.ts';
import type { Verdict } from '../analysis/verdict.ts';
import type { Engine } from '../engine/engine.ts';
import { figure, figureWithError } from '../study/figures.ts';
import { POINT_DEFAULTS } from '../sweep/experiment.ts';
import { checkStart, runMember } from '../sweep/member.ts';
import { NODE_ENGINES } from './engines.ts';
import { print, table } from './output.ts';
import { addRunOptions, readRun, type Run, type RunOptions } from './run-options.ts';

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
    const { verdict } = await runMember(engine, setup, { parameters });
    print(options.json ? JSON.stringify(asJson(verdict, run, engine), null, 2) : asText(verdict, run, engine));
  } finally {
    engine.close();
  }
}

function asJson(verdict: Verdict, { setup, parameters }: Run, engine: Engine): object {
  const { regime, traits, extinct, reason, means, swings, ...numbers } = verdict;
  const { model, nodes } = setup.system;
  const { seed, quality, init, transient = null, time = null } = setup.experiment;
  return {
    regime,
    traits,
    extinct: extinct.map((field) => model.fields[field]!.name),
    reason: explain(verdict, model),
    reasonCode: reason,
    ...numbers,
    observables: Object.fromEntries(
      model.observables.map(({ name }, k) => [name, { mean: means[k], swing: swings[k] }]),
    ),
    model: model.title,
    parameters: Object.fromEntries(model.parameters.map(({ name }, k) => [name, parameters[k]])),
    nodes: model.ring ? nodes : null,
    engine: engine.kind,
    settings: { seed, quality, init: Object.fromEntries(init), transient, time },
    notes: setup.notes,
  };
}

function asText(verdict: Verdict, { setup, parameters }: Run, engine: Engine): string {
  const { model, nodes } = setup.system;
  const optional = (label: string, value: number | null, digits?: number): string[] => [
    label,
    value === null ? '' : figure(value, digits),
  ];
  const rows = [
    ['model', model.title + (model.ring ? `, ${nodes} nodes` : '')],
    ['parameters', model.parameters.map(({ name }, k) => `${name} = ${parameters[k]}`).join(', ')],
    ['regime', verdict.regime],
    ['reason', explain(verdict, model)],
    ['traits', verdict.traits.join(', ')],
    ['extinct', verdict.extinct.map((field) => model.fields[field]!.name).join(', ')],
    ...verdict.exponents.map((value, k) => [`lambda${k + 1}`, figureWithError(value, verdict.errors[k]!)]),
    optional('dimension', verdict.dimension),
    optional('period', verdict.period, 6),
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
