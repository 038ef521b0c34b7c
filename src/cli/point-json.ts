import { explain } from '../analysis/explain.ts';
import type { Verdict } from '../analysis/verdict.ts';
import type { EngineKind } from '../engine/engine.ts';
import { conditionsAt } from '../model/annotations.ts';
import type { Refinement } from '../sweep/inspect/refine.ts';
import type { Run } from './run-options.ts';

export function pointAsJson(
  verdict: Verdict,
  refined: Refinement,
  { setup, parameters }: Run,
  engine: EngineKind,
): object {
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
    eigenvalues: refined?.kind === 'equilibrium' ? refined.eigenvalues : null,
    multipliers: refined?.kind === 'cycle' ? refined.multipliers : null,
    refinement: refined && refinementAsJson(refined),
    conditions: conditionsAt(model, parameters, nodes),
    observables: Object.fromEntries(
      model.observables.map(({ name }, k) => [name, { mean: means[k], swing: swings[k] }]),
    ),
    model: model.title,
    parameters: Object.fromEntries(model.parameters.map(({ name }, k) => [name, parameters[k]])),
    nodes: model.ring ? nodes : null,
    engine,
    settings: { seed, quality, init: Object.fromEntries(init), transient, time },
    notes: setup.notes,
  };
}

function refinementAsJson(refined: NonNullable<Refinement>): object {
  if (refined.kind === 'not-found') return refined;
  const { kind, stability, invasion } = refined;
  if (refined.kind === 'equilibrium') return { kind, name: refined.name, stability, invasion };
  const { trivial, mismatch, drifting } = refined;
  return { kind, stability, invasion, trivial, mismatch, drifting };
}
