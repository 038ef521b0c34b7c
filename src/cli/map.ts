import { Option, type Command } from 'commander';
import { REGIMES } from '../analysis/verdict.ts';
import { csvChunks } from '../study/csv.ts';
import type { Layer } from '../study/layers.ts';
import { encodePng } from '../study/png.ts';
import { MAP_DEFAULTS } from '../sweep/experiment.ts';
import { MapData } from '../sweep/map-data.ts';
import { AXIS_FORM } from './flags.ts';
import { checkWritable, remark, writeWhole } from './output.ts';
import { endingOf, findLayer, paintWith, readSpec, type PlaneFlags } from './plane.ts';
import { duration } from './progress.ts';
import { addRunOptions, readRun, type RunOptions } from './run-options.ts';

interface MapOptions extends RunOptions, PlaneFlags {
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
  const spec = readSpec(run, options);
  const { x, y } = spec;
  const write = WRITERS.get(endingOf(options, [...WRITERS.keys()]))!;
  const layerId = options.layer ?? (options.coexistence ? 'coexistence' : 'regime');
  // A blank map costs next to nothing, and shows a wrong spec or layer before any worker starts.
  findLayer(new MapData(spec), layerId);
  await checkWritable(options.out);

  const started = performance.now();
  const painted = await paintWith(run, options.engine, (painter, engine) => {
    const data = painter.paint({ ...spec, engine });
    if (options.coexistence || layerId === 'coexistence') painter.paintCompanions();
    return data;
  });
  await writeWhole(options.out, write(painted, findLayer(painted, layerId)));
  const took = duration((performance.now() - started) / 1000);
  remark(`${options.out}: ${x.count} by ${y.count} pixels in ${took}; ${tally(painted)}`);
}

function tally({ verdicts: { findings, counts } }: MapData): string {
  return REGIMES.flatMap((regime) => {
    const count = findings.reduce((sum, finding, k) => sum + (finding.regime === regime ? counts[k]! : 0), 0);
    return count > 0 ? [`${count} ${regime}`] : [];
  }).join(', ');
}
