import { judge, verdictOf } from '../../analysis/classify.ts';
import { populationsOf } from '../../analysis/populations.ts';
import type { Engine } from '../../engine/engine.ts';
import { BLOCKS } from '../../model/leg.ts';
import type { Setup } from '../experiment.ts';
import { Breakdown, MemberRun } from '../member-run.ts';
import { MemberState } from '../member-state.ts';
import type { Window } from './signals.ts';

/** The exponents as they stand after some time of measuring. */
export interface Estimate {
  readonly time: number;
  /** Descending, each with about two standard errors. */
  readonly exponents: readonly number[];
  readonly errors: readonly number[];
}

const LEGS = 48;
/** As in a verdict, the first quarter is left for the tangents to turn into place. */
const JUDGED = 0.75;

/** Measures the exponents afresh on an attractor, by the estimator that verdicts use. Returns false if the run broke down. */
export async function* convergence(
  engine: Engine,
  setup: Setup,
  { parameters, from, duration }: Window,
): AsyncGenerator<Estimate, boolean> {
  const { system, experiment } = setup;
  const cold = system.start(parameters, experiment.seed);
  const state = new MemberState(system, parameters, experiment.seed, cold);
  state.vectors = from.state.slice();
  const run = new MemberRun(engine, setup, parameters, state, cold, from.time);
  try {
    // A stretch without tangents shows who is extinct, and how long the steps may be.
    await run.advance(system.model.run.time);
    run.noteExtinct(populationsOf(run.evidence(BLOCKS, false)));
    run.forget();
    run.growTangents(setup.exponents);
    for (let leg = 1; leg <= LEGS; leg++) {
      await run.advance(duration / LEGS);
      if (leg < 2) continue;
      const judgement = judge(run.evidence(Math.round(JUDGED * run.history.blocks), false));
      const { exponents, errors } = verdictOf(judgement, setup.exponents);
      yield {
        time: (leg * duration) / LEGS,
        exponents: exponents.slice(0, setup.exponents),
        errors: errors.slice(0, setup.exponents),
      };
    }
    return true;
  } catch (error) {
    if (error instanceof Breakdown) return false;
    throw error;
  }
}
