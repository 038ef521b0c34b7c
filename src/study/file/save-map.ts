import type { MapData } from '../../sweep/map-data.ts';
import type { Attractor } from '../../sweep/member.ts';
import type { Finding, Quantity, VerdictTable } from '../../sweep/verdict-table.ts';
import { arrayFile, type File } from './arrays.ts';
import { COLUMNS } from './columns.ts';
import type { SavedMap, SavedResults } from './manifest.ts';
import { saveSpec } from './spec.ts';

/** Some rows of a map, from the first up to the end, with or without all its finer pixels. */
export interface Band {
  readonly first: number;
  readonly end: number;
  readonly patches: boolean;
}

/** Where a map's arrays go. */
export interface Destination {
  readonly files: File[];
  readonly folder: string;
  readonly attractors: boolean;
}

/** Copies what the map has computed. Nothing in it depends on the order in which that was done. */
export function saveMap(map: MapData, to: Destination, band?: Band): Omit<SavedMap, 'companions'> {
  const { observables, fields } = map.model;
  return {
    spec: saveSpec(map.spec),
    observables: observables.map(({ name }) => name),
    logarithms: fields.filter(({ log }) => log).map(({ name }) => name),
    results: saveResults(map, to, band?.first, band?.end),
    patches: (band?.patches === false ? [] : [...map.patches.values()])
      .sort((a, b) => a.fineness - b.fineness || a.row - b.row || a.column - b.column)
      .map(({ map: patch, fineness, column, row }, k) => {
        const results = saveResults(patch, { ...to, folder: `${to.folder}/patches/${k}` });
        return { fineness, column, row, results };
      }),
  };
}

function saveResults(map: MapData, to: Destination, first = 0, end = map.height): SavedResults {
  const { files, folder } = to;
  const pixels = computedIn(map, first * map.width, end * map.width);
  const longer = pixels.filter((pixel) => map.ranLonger(pixel));
  const findings = new Map<Finding, number>();
  const codes = pixels.map((pixel) => {
    const finding = map.verdicts.finding(pixel)!;
    if (!findings.has(finding)) findings.set(finding, findings.size);
    return findings.get(finding)!;
  });
  files.push(arrayFile(`${folder}/pixels`, pixels), arrayFile(`${folder}/finding`, codes));
  if (longer.length > 0) files.push(arrayFile(`${folder}/longer`, longer));
  const onCpu = pixels.filter((pixel) => map.verdicts.standIns?.[pixel]);
  if (onCpu.length > 0) files.push(arrayFile(`${folder}/on_cpu`, onCpu));
  const columns: Record<string, number> = {};
  for (const [quantity, name] of COLUMNS) {
    const numbers = numbersOf(map.verdicts, quantity, pixels);
    if (numbers.length === 0) continue;
    columns[name] = numbers.length / pixels.length;
    files.push(arrayFile(`${folder}/${name}`, numbers, [columns[name], pixels.length]));
  }
  const rows = Uint32Array.from([...map.tips.keys()].filter((row) => row >= first && row < end)).sort();
  return {
    computed: pixels.length,
    longer: longer.length,
    ...(onCpu.length > 0 && { onCpu: onCpu.length }),
    findings: [...findings.keys()].map(({ regime, reason, traits, extinct }) => ({
      regime,
      reason,
      traits: [...traits],
      extinct: extinct.map((field) => map.model.fields[field]!.name),
    })),
    columns,
    attractors: to.attractors ? saveStates(map, to, 'attractor', pixels, (pixel) => map.attractor(pixel)) : 0,
    tips: saveStates(map, to, 'tip', rows, (row) => map.tips.get(row)!.end),
  };
}

function computedIn(map: MapData, first: number, end: number): Uint32Array {
  const pixels = new Uint32Array(Math.min(map.computed, end - first));
  let count = 0;
  for (let pixel = first; pixel < end; pixel++) if (map.status(pixel) === 'computed') pixels[count++] = pixel;
  return pixels.subarray(0, count);
}

/** A list's first number at every pixel, then its second, up to the last that any pixel has. */
function numbersOf(verdicts: VerdictTable, quantity: Quantity, pixels: Uint32Array): Float32Array {
  const readers = Array.from({ length: verdicts.lengthOf(quantity) }, (_, k) => verdicts.column(quantity, k));
  const length = 1 + readers.findLastIndex((read) => pixels.some((pixel) => !Number.isNaN(read(pixel))));
  // One NaN for all, since processors differ in the bits of theirs.
  const numbers = new Float32Array(length * pixels.length).fill(NaN);
  readers.slice(0, length).forEach((read, k) => {
    for (let n = 0; n < pixels.length; n++) {
      const value = read(pixels[n]!);
      if (!Number.isNaN(value)) numbers[k * pixels.length + n] = value;
    }
  });
  return numbers;
}

/** Returns how many of the places have a state. */
function saveStates(
  { setup }: MapData,
  { files, folder }: Destination,
  kind: 'attractor' | 'tip',
  among: Uint32Array,
  stateAt: (place: number) => Attractor | null,
): number {
  const { nodes, fieldCount, size } = setup.system;
  const places = among.filter((place) => stateAt(place) !== null);
  if (places.length === 0) return 0;
  const times = new Float64Array(places.length);
  const states = new (kind === 'tip' ? Float64Array : Float32Array)(places.length * size);
  places.forEach((place, k) => {
    const { state, time } = stateAt(place)!;
    states.set(state, k * size);
    times[k] = time;
  });
  files.push(
    arrayFile(`${folder}/${kind}_places`, places),
    arrayFile(`${folder}/${kind}_times`, times),
    arrayFile(`${folder}/${kind}_states`, states, [places.length, nodes, fieldCount]),
  );
  return places.length;
}
