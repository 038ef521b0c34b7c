import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { InputError, suggestion } from '../model/errors.ts';
import { LIMITS } from '../model/limits.ts';
import { parseModel, type Model } from '../model/model.ts';
import { BUILT_IN_MODELS } from '../models/index.ts';
import { at } from './flags.ts';
import { fileProblem } from './output.ts';

/** UTF-8 takes at most three bytes for each unit of a string. */
const MAX_BYTES = 3 * LIMITS.textLength;

/** A built-in model by its id, or else a file. Throws InputError. */
export async function loadModel(name: string): Promise<Model> {
  const text = BUILT_IN_MODELS.get(name) ?? (await readModelFile(name));
  return at(name, () => parseModel(text));
}

async function readModelFile(path: string): Promise<string> {
  if (/\.ode$/i.test(path)) throw new InputError(`${path}: XPPAUT files cannot be read yet. Write it as a .ring file.`);
  let bytes: Buffer;
  try {
    bytes = await buffer(createReadStream(path, { end: MAX_BYTES }));
  } catch (error) {
    if (/[./\\]/.test(path)) throw new InputError(`cannot read ${path}: ${fileProblem(error)}.`);
    const ids = [...BUILT_IN_MODELS.keys()];
    const hint = suggestion(path, ids) || ` The built-in ones are ${ids.join(', ')}.`;
    throw new InputError(`"${path}" is neither a built-in model nor a file.${hint}`);
  }
  if (bytes.length > MAX_BYTES) throw new InputError(`${path}: a model is at most ${LIMITS.textLength} characters.`);
  if (bytes.includes(0)) throw new InputError(`${path} is not UTF-8 text.`);
  // The decoder drops a byte-order mark.
  return new TextDecoder().decode(bytes);
}
