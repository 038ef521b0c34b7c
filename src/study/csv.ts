import { coexistenceOf } from '../sweep/coexistence.ts';
import type { MapData } from '../sweep/map-data.ts';
import type { Finding, Quantity } from '../sweep/verdict-table.ts';
import { resultOf } from './settings.ts';

interface Column {
  readonly name: string;
  /** `source` is the pixel whose result this one shows. */
  cell(source: number): string;
}

const CHUNK_ROWS = 1024;

/** Single numbers of a pixel, under the names that files give them. */
export const MEASURES: readonly (readonly [string, Quantity])[] = [
  ['period', 'period'],
  ['spikes', 'spikes'],
  ['wave_number', 'waveNumber'],
  ['wave_speed', 'waveSpeed'],
  ['synchrony', 'synchrony'],
  ['dimension', 'dimension'],
  ['short_waves', 'shortWaves'],
];

/** The map as CSV in pieces, to be written or joined in turn: a header, then a row a pixel with x running fastest. */
export function* csvChunks(map: MapData): Generator<string> {
  const columns = resultColumns(map);
  const { x, y } = map.spec;
  const compared = map.companions.length > 0 ? coexistenceOf(map) : null;
  // The page goes on painting between pieces, and the columns must not change.
  const hasLonger = map.longer > 0;
  const last = ['status', ...(hasLonger ? ['run'] : []), ...(compared ? ['coexistence'] : [])];
  yield headerLine([x.parameter, y.parameter, ...columns.map(({ name }) => name), ...last]);
  for (let first = 0; first < map.size; first += CHUNK_ROWS) {
    const lines = [];
    for (let pixel = first; pixel < Math.min(map.size, first + CHUNK_ROWS); pixel++) {
      const source = resultOf(map, pixel);
      let line = `${map.xValues[pixel % map.width]},${map.yValues[Math.floor(pixel / map.width)]}`;
      for (const column of columns) line += source < 0 ? ',' : `,${column.cell(source)}`;
      line += `,${source < 0 ? 'empty' : map.status(pixel)}`;
      if (hasLonger) line += source < 0 ? ',' : map.ranLonger(source) ? ',longer' : ',usual';
      lines.push(`${line}${compared ? `,${compared(pixel)}` : ''}\n`);
    }
    yield lines.join('');
  }
}

export function headerLine(names: readonly string[]): string {
  return `${distinct(names).map(textCell).join()}\n`;
}

/** Quoted where needed. A spreadsheet runs text that starts like a formula, so that gets an apostrophe. */
export function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function resultColumns({ verdicts, model, setup }: MapData): Column[] {
  const words = (name: string, text: (finding: Finding) => string): Column => {
    const cells: string[] = [];
    return { name, cell: (source) => (cells[verdicts.codes[source]!] ??= textCell(text(verdicts.finding(source)!))) };
  };
  const number = (name: string, quantity: Quantity, index?: number): Column => {
    const read = verdicts.column(quantity, index);
    return { name, cell: (source) => numberCell(read(source)) };
  };
  const perExponent = (prefix: string, quantity: Quantity): Column[] =>
    Array.from({ length: setup.exponents }, (_, k) => number(`${prefix}${k + 1}`, quantity, k));
  return [
    words('regime', ({ regime }) => regime),
    ...perExponent('lambda', 'exponents'),
    ...perExponent('error', 'errors'),
    words('traits', ({ traits }) => traits.join(' ')),
    words('extinct', ({ extinct }) => extinct.map((field) => model.fields[field]!.name).join(' ')),
    ...MEASURES.map(([name, quantity]) => number(name, quantity)),
    ...model.observables.flatMap(({ name }, k) => [
      number(`mean_${name}`, 'means', k),
      number(`swing_${name}`, 'swings', k),
    ]),
    number('duration', 'duration'),
    words('reason_code', ({ reason }) => reason),
  ];
}

/** The digits that float32 has. Not "-Infinity", which a spreadsheet takes for a formula. */
export function numberCell(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return String(value);
  return Number.isFinite(value) ? String(Number(value.toPrecision(7))) : '';
}

/** A parameter may be called `period`. The later column then gives way. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  for (let name of names) {
    while (taken.has(name)) name += '_';
    taken.add(name);
  }
  return [...taken];
}
