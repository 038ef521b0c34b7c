import { openCpuEngine } from '../src/engine/cpu/cpu-engine.ts';
import { openF64Engine } from '../src/engine/f64/f64-engine.ts';
import { Evaluator } from '../src/model/evaluate.ts';
import { BUILT_IN_MODELS } from '../src/models/index.ts';
import { MAP_DEFAULTS, parameterValues, prepare } from '../src/sweep/experiment.ts';
import { runMember } from '../src/sweep/member.ts';

export const OPEN = { cpu: openCpuEngine, f64: openF64Engine };

/** `model` is a built-in id or a model text. */
export function setupOf(model, settings = {}) {
  return prepare({ ...MAP_DEFAULTS, modelText: BUILT_IN_MODELS.get(model) ?? model, ...settings });
}

export async function runPoint(model, { engine = 'cpu', set = {}, from = undefined, ...settings } = {}) {
  const setup = setupOf(model, settings);
  const parameters = parameterValues(setup.system.model, Object.entries(set));
  const { verdict, end } = await runMember(await OPEN[engine](setup.system), setup, { parameters, from });
  return { ...verdict, end, setup };
}

/** The right-hand side as written, by the interpreter. */
export function ratesOf(system, state, parameters = parameterValues(system.model), time = 0) {
  const evaluator = new Evaluator(system.model.fields.map(({ rate }) => rate));
  return evaluator.perNode({ ...system.context(parameters), state, time });
}

export function largestDifference(a, b) {
  if (a.length !== b.length) throw new Error(`lengths differ: ${a.length} and ${b.length}`);
  return Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
}
