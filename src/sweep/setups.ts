import { gistOf } from '../model/gist.ts';
import { prepare, type Experiment, type Setup } from './experiment.ts';
import { Recent } from './recent.ts';

const setups = new Recent<Setup>(16);
const setupKeys = new WeakMap<Experiment, string>();
const gists = new Recent<string>(16);

/** A comment must not cost a map. */
function textKey(modelText: string): string {
  return gists.use(modelText, () => gistOf(modelText));
}

/** Equal for experiments that compile to the same system. */
export function systemKey({ modelText, nodes, ends, init }: Experiment): string {
  return JSON.stringify([textKey(modelText), nodes, init, ends]);
}

/** Equal for experiments that give the same results. */
export function experimentKey(experiment: Experiment): string {
  const keyed = { ...experiment, modelText: textKey(experiment.modelText) };
  const entries = Object.entries(keyed).filter(([, value]) => value !== undefined);
  return JSON.stringify(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** `prepare`, remembered: a dragged slider asks for the same experiment many times a second. Throws InputError. */
export function setupFor(experiment: Experiment): Setup {
  // A setup hands its text on to studies and exports, so here the comments count.
  if (!setupKeys.has(experiment)) setupKeys.set(experiment, experimentKey(experiment) + experiment.modelText);
  return setups.use(setupKeys.get(experiment)!, () => prepare(experiment));
}
