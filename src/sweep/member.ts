import { bareVerdict, judge, verdictOf, type Judgement } from '../analysis/classify.ts';
import type { Reason, Regime, Verdict } from '../analysis/verdict.ts';
import type { Engine } from '../engine/engine.ts';
import { InputError } from '../model/errors.ts';
import { BLOCKS } from '../model/leg.ts';
import { LIMITS } from '../model/limits.ts';
import type { Parameters } from '../model/system.ts';
import type { Setup } from './experiment.ts';
import { Breakdown, MemberRun } from './member-run.ts';
import { MemberState } from './member-state.ts';
import { STANDARDS } from './run-standards.ts';

/** Where a run ended: a stored state, and the model time. */
export interface Attractor {
  readonly state: Float64Array;
  readonly time: number;
}

export interface MemberRequest {
  readonly parameters: Parameters;
  /** A neighbour's attractor to follow, in place of a cold start. */
  readonly from?: Attractor;
}

export interface Outcome {
  readonly verdict: Verdict;
  /** Null if the run broke down. */
  readonly end: Attractor | null;
}

/** The history is judged when it has this many blocks or more, and its blocks double when it has this many. */
const FEWEST_BLOCKS = 2 * BLOCKS;
const MOST_BLOCKS = 4 * BLOCKS;
/** The share of the history that is judged. The rest lets the tangents turn into place. */
const JUDGED = 0.75;
/** How often, and how hard, a run is shaken off something unstable. */
const NUDGES = 2;
const NUDGE = 1e-3;

/** Runs one member to its verdict. The result depends on the setup, the request and the kind of engine alone. */
export async function runMember(engine: Engine, setup: Setup, { parameters, from }: MemberRequest): Promise<Outcome> {
  const { system, experiment } = setup;
  const failed = (regime: Regime, reason: Reason, duration: number): Outcome => ({
    verdict: bareVerdict(system.model.observables.length, regime, reason, duration),
    end: null,
  });
  const cold = system.start(parameters, experiment.seed);
  if (badStart(setup, cold)) return failed('undecided', 'bad-start', 0);
  const state = new MemberState(system, parameters, experiment.seed, cold, from?.state);
  const run = new MemberRun(engine, setup, parameters, state, cold, from?.time ?? 0);
  try {
    const judgement = await (experiment.time === undefined
      ? runUntilDecided(run, setup)
      : runFixed(run, setup, experiment.time));
    const verdict = verdictOf(judgement, setup.exponents);
    return { verdict, end: verdict.regime === 'diverged' ? null : { state: state.state.slice(), time: run.time } };
  } catch (error) {
    if (error instanceof Breakdown) return failed(error.regime, error.reason, run.duration);
    throw error;
  }
}

/** Throws InputError if the cold start at these parameters cannot be run. */
export function checkStart(setup: Setup, parameters: Parameters): void {
  const problem = badStart(setup, setup.system.start(parameters, setup.experiment.seed));
  if (problem) throw new InputError(problem);
}

function badStart({ system }: Setup, cold: Float64Array): string | null {
  for (let i = 0; i < cold.length; i++) {
    const { name, log } = system.model.fields[i % system.fieldCount]!;
    if (!Number.isFinite(cold[i])) return `the start of ${name} is infinite or undefined.`;
    if (log && cold[i]! < 0) return `the start of ${name} is negative, but ${name} is kept as a logarithm.`;
  }
  return null;
}

async function runUntilDecided(run: MemberRun, setup: Setup): Promise<Judgement> {
  const { length, patience } = STANDARDS[setup.experiment.quality];
  const lengths = setup.system.model.run;
  const transient = setup.experiment.transient ?? length * lengths.transient;
  const longest = transient + patience * lengths.longest;
  await passTransient(run, transient);
  run.state.growTangents(setup.exponents);
  let legLength = (length * lengths.time) / 2;
  for (let nudges = 0; ;) {
    if (run.history.blocks >= MOST_BLOCKS) legLength *= 2;
    await run.advance(legLength);
    if (run.history.stretchBlocks < FEWEST_BLOCKS) continue;
    const final = run.duration >= longest;
    const judgement = judge(run.evidence(Math.round(JUDGED * run.history.blocks), final));
    const { decision, findings } = judgement;
    const overdue = run.duration >= 2 * longest;
    if (!overdue && run.shiftExtinct(findings.populations)) run.forget();
    else if (decision.needsTangent && addTangent(run, setup)) continue;
    else if (final) return judgement;
    else if (isUnstable(judgement) && nudges < NUDGES) {
      run.nudge(NUDGE, nudges++);
      run.forget();
    } else if (decision.settled) return judgement;
  }
}

/** A run of fixed length. If it shows that other tangents were needed, it is measured again from the same state. */
async function runFixed(run: MemberRun, setup: Setup, time: number): Promise<Judgement> {
  const transient = setup.experiment.transient ?? setup.system.model.run.transient;
  const aligning = transient / 4;
  await passTransient(run, transient - aligning);
  const [state, start, duration] = [run.state.state.slice(), run.time, run.duration];
  for (let tangents = setup.exponents, reshifts = 0; ;) {
    run.state.growTangents(tangents);
    if (aligning > 0) await run.advance(aligning);
    run.forget();
    for (let half = 0; half < 2; half++) await run.advance(time / 2);
    const judgement = judge(run.evidence(2 * BLOCKS, true));
    if (reshifts < 2 && run.shiftExtinct(judgement.findings.populations)) reshifts++;
    else if (judgement.decision.needsTangent && tangents < mostTangents(setup)) tangents++;
    else return judgement;
    [run.state.vectors, run.time, run.duration] = [state.slice(), start, duration];
    run.forget();
  }
}

/** Without tangents, which is several times cheaper. */
async function passTransient(run: MemberRun, length: number): Promise<void> {
  if (length === 0) return;
  await run.advance(length);
  run.shiftExtinct();
  run.forget();
}

function mostTangents({ dimension }: Setup): number {
  return Math.min(dimension, LIMITS.exponents);
}

function addTangent({ state }: MemberRun, setup: Setup): boolean {
  if (state.tangents >= mostTangents(setup)) return false;
  state.growTangents(state.tangents + 1);
  return true;
}

function isUnstable({ decision }: Judgement): boolean {
  return decision.reason === 'unstable-rest' || decision.reason === 'unstable-cycle';
}
