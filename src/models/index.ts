import compartments from './compartments.ring?raw';
import cosymmetric from './cosymmetric.ring?raw';
import cosymmetric4 from './cosymmetric4.ring?raw';
import patches from './patches.ring?raw';
import taxis from './taxis.ring?raw';

/** The text of each built-in model, by id. */
export const BUILT_IN_MODELS: ReadonlyMap<string, string> = new Map(
  Object.entries({ taxis, patches, compartments, cosymmetric, cosymmetric4 }),
);
