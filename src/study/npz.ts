import { REASONS, REGIMES, TRAITS } from '../analysis/verdict.ts';
import { coexistenceOf } from '../sweep/coexistence.ts';
import type { MapData, PixelStatus } from '../sweep/map-data.ts';
import type { Finding, Quantity } from '../sweep/verdict-table.ts';
import { MEASURES } from './csv.ts';
import { npyParts, textArray, type NpyArray } from './npy.ts';
import { resultOf, settingsOf } from './settings.ts';
import { zipChunks } from './zip.ts';

const STATUSES: readonly PixelStatus[] = ['empty', 'filled', 'computed'];

/** The map as NumPy's .npz, in pieces. The numbers are copied at once, so the map may go on changing. */
export function npzChunks(map: MapData): Generator<Uint8Array> {
  return zipChunks(Object.entries(arraysOf(map)).map(([name, array]) => [`${name}.npy`, npyParts(array)]));
}

/** The arrays' names are fixed. What a user has named is an index along the first axis, so any name is safe. */
function arraysOf(map: MapData): Record<string, NpyArray> {
  const { verdicts, model, size } = map;
  const sources = new Int32Array(size).map((_, pixel) => resultOf(map, pixel));
  const shapeOf = (count?: number): number[] => [...(count === undefined ? [] : [count]), map.height, map.width];
  const numbers = (quantity: Quantity, count?: number): NpyArray => {
    const data = new Float32Array((count ?? 1) * size);
    for (let k = 0; k < (count ?? 1); k++) {
      const read = verdicts.column(quantity, k);
      for (let pixel = 0; pixel < size; pixel++)
        data[k * size + pixel] = sources[pixel]! < 0 ? NaN : read(sources[pixel]!);
    }
    return { descr: '<f4', shape: shapeOf(count), data };
  };
  const flags = (count: number, has: (finding: Finding, k: number) => boolean): NpyArray => {
    const data = new Uint8Array(count * size);
    for (let k = 0; k < count; k++) {
      const byCode = [0, ...verdicts.findings.map((finding) => Number(has(finding, k)))];
      for (let pixel = 0; pixel < size; pixel++) {
        if (sources[pixel]! >= 0) data[k * size + pixel] = byCode[verdicts.codes[sources[pixel]!]!]!;
      }
    }
    return { descr: '|b1', shape: shapeOf(count), data };
  };
  /** A word for each pixel, as its position among the names, or -1. A word that is not there yet is added. */
  const coded = (
    name: string,
    known: readonly string[],
    wordAt: (pixel: number) => string | undefined,
  ): Record<string, NpyArray> => {
    const names = [...known];
    const data = new Int8Array(size).map((_, pixel) => {
      const word = wordAt(pixel);
      if (word === undefined) return -1;
      const code = names.indexOf(word);
      return code < 0 ? names.push(word) - 1 : code;
    });
    return { [name]: { descr: '|i1', shape: shapeOf(), data }, [`${name}_names`]: textArray(names) };
  };
  const findingAt = (pixel: number): Finding | null => (sources[pixel]! < 0 ? null : verdicts.finding(sources[pixel]!));
  const longer = new Uint8Array(size).map((_, pixel) => Number(map.ranLonger(sources[pixel]!)));
  return {
    x: { descr: '<f8', shape: [map.width], data: map.xValues },
    y: { descr: '<f8', shape: [map.height], data: map.yValues },
    ...coded('regime', REGIMES, (pixel) => findingAt(pixel)?.regime),
    exponents: numbers('exponents', map.setup.exponents),
    errors: numbers('errors', map.setup.exponents),
    traits: flags(TRAITS.length, ({ traits }, k) => traits.includes(TRAITS[k]!)),
    trait_names: textArray(TRAITS),
    extinct: flags(model.fields.length, ({ extinct }, k) => extinct.includes(k)),
    field_names: textArray(model.fields.map(({ name }) => name)),
    ...Object.fromEntries(MEASURES.map(([name, quantity]) => [name, numbers(quantity)])),
    means: numbers('means', model.observables.length),
    swings: numbers('swings', model.observables.length),
    observable_names: textArray(model.observables.map(({ name }) => name)),
    duration: numbers('duration'),
    ...coded('reason', REASONS, (pixel) => findingAt(pixel)?.reason),
    ...coded('status', STATUSES, (pixel) => (sources[pixel]! < 0 ? 'empty' : map.status(pixel))),
    longer: { descr: '|b1', shape: shapeOf(), data: longer },
    ...(map.companions.length > 0 && coded('coexistence', [], coexistenceOf(map))),
    settings: textArray(JSON.stringify(settingsOf(map))),
  };
}
