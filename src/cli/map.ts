import { Option, type Command } from 'commander';
import { extname } from 'node:path';
import { REGIMES } from '../analysis/verdict.ts';
import { InputError, suggestion } from '../model/errors.ts';
import { csvChunks } from '../study/csv.ts';
import { layersFor, type Layer } from '../study/layers.ts';
import { encodePng } from '../study/png.ts';
import { checkAxis, type Axis } from '../sweep/axis.ts';
import { MAP_DEFAULTS } from '../sweep/experiment.ts';
import { MapData, type MapSpec } from '../sweep/map-data.ts';
import { Painter } from '../sweep/painter.ts';
import { Pool, type EngineReport } from '../sweep/pool.ts';
import { at, AXIS_FORM, parseAxis } from './flags.ts';
import { nodePlatform } from './node-platform.ts';
import { checkWritable, remark, writeWhole } from './output.ts';
import { duration, showProgress } from './progress.ts';
import { addRunOptions, readRun, type Run, type RunOptions } from './run-options.ts';

interface MapOptions extends RunOptions {
  readonly x: string;
  readonly y: string;
  readonly out: string;
  readonly follow?: 'up' | 'down';
  readonly layer?: string;
  readonly coexistence?: boolean;
}

type Writer = (map: MapData, layer: Layer) => Uint8Array | Iterable<string>;

/** By the file's ending. */
const WRITERS = new Map<string, Writer>([
  ['.csv', csvChunks],
  ['.png', encodePng],
]);

export function addMap(program: Command): void {
  const command = program
    .command('map')
    .description('compute the regime at every pixel of a plane of two parameters')
    .requiredOption(`--x <${AXIS_FORM}>`, 'the horizontal axis, both ends included')
    .requiredOption(`--y <${AXIS_FORM}>`, 'the vertical axis')
    .requiredOption('--out <FILE>', `where to write: ${[...WRITERS.keys()].join(' or ')}`)
    .addOption(new Option('--follow <way>', 'carry the state along x, in place of cold starts').choices(['up', 'down']))
    .option('--coexistence', 'run three other starts too, and mark where they end differently')
    .option('--layer <id>', 'what a picture shows (default: regime)');
  addRunOptions(command, MAP_DEFAULTS).action(map);
}

async function map(name: string, options: MapOptions): Promise<void> {
  const run = await readRun(name, options, MAP_DEFAULTS);
  const { experiment } = run.setup;
  const [x, y] = [readAxis(options.x, '--x', run), readAxis(options.y, '--y', run)];
  const spec: MapSpec = {
    experiment,
    parameters: run.parameters,
    x,
    y,
    start: options.follow ?? 'cold',
    engine: 'cpu',
  };
  const write = writerFor(options);
  const layerId = options.layer ?? (options.coexistence ? 'coexistence' : 'regime');
  // A blank map costs next to nothing, and shows a wrong spec or layer before any worker starts.
  findLayer(new MapData(spec), layerId);
  await checkWritable(options.out);

  const started = performance.now();
  const painter = new Painter(new Pool(nodePlatform(), run.workers));
  let painted: MapData;
  try {
    const report = await painter.pool.chooseEngine(options.engine, experiment);
    remark(describeEngine(report));
    painted = painter.paint({ ...spec, engine: report.kind });
    if (options.coexistence || layerId === 'coexistence') painter.paintCompanions();
    await painter.finished().finally(showProgress(painter));
  } finally {
    painter.close();
  }
  await writeWhole(options.out, write(painted, findLayer(painted, layerId)));
  const took = duration((performance.now() - started) / 1000);
  remark(`${options.out}: ${x.count} by ${y.count} pixels in ${took}; ${tally(painted)}`);
}

function readAxis(text: string, flag: string, { setup, changes }: Run): Axis {
  const axis = parseAxis(text, flag);
  at(`${flag} ${text}`, () => checkAxis(axis, setup.system.model));
  if (changes.has(axis.parameter)) remark(`note: ${axis.parameter} is an axis, so --set has no effect on it.`);
  return axis;
}

function writerFor({ out, layer }: MapOptions): Writer {
  const ending = extname(out).toLowerCase();
  const writer = WRITERS.get(ending);
  if (!writer) throw new InputError(`--out ${out}: the name must end in ${[...WRITERS.keys()].join(' or ')}.`);
  if (layer && ending === '.csv') throw new InputError('--layer is for pictures. A CSV file has every quantity.');
  return writer;
}

function findLayer(data: MapData, id: string): Layer {
  const layers = layersFor(data.model, data);
  const found = layers.find((layer) => layer.id === id);
  if (found) return found;
  const ids = layers.map((layer) => layer.id);
  throw new InputError(`--layer ${id}: there is no such layer.${suggestion(id, ids)} This map has ${ids.join(', ')}.`);
}

function describeEngine({ kind, description, workers, note }: EngineReport): string {
  const threads = kind === 'gpu' ? '' : `, ${workers} worker${workers === 1 ? '' : 's'}`;
  return `engine ${kind} (${description})${threads}${note ? `. ${note}` : ''}`;
}

function tally({ verdicts: { findings, counts } }: MapData): string {
  return REGIMES.flatMap((regime) => {
    const count = findings.reduce((sum, finding, k) => sum + (finding.regime === regime ? counts[k]! : 0), 0);
    return count > 0 ? [`${count} ${regime}`] : [];
  }).join(', ');
}
