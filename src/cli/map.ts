import { Option, type Command } from 'commander';
import { findCurves, type CurveSet } from '../analysis/curves/curves.ts';
import { finish } from '../analysis/steady/progress.ts';
import { REGIMES } from '../analysis/verdict.ts';
import { InputError } from '../model/errors.ts';
import { csvChunks } from '../study/csv.ts';
import type { Layer } from '../study/layers.ts';
import { PALETTES, type Palette } from '../study/inks.ts';
import { npzChunks } from '../study/npz.ts';
import { encodePng } from '../study/png.ts';
import { mapFigure, type FigureOptions } from '../study/svg-figure.ts';
import { MAP_DEFAULTS } from '../sweep/experiment.ts';
import { MapData } from '../sweep/map-data.ts';
import { AXIS_FORM } from './flags.ts';
import { checkWritable, remark, writeWhole } from './output.ts';
import { endingOf, findLayer, paintWith, readSpec, type PlaneFlags } from './plane.ts';
import { duration } from './progress.ts';
import { addRunOptions, readRun, type RunOptions } from './run-options.ts';

interface MapOptions extends RunOptions, PlaneFlags {
  readonly coexistence?: boolean;
  readonly curves?: 'bounding' | 'all' | 'none';
  readonly palette?: Palette;
}

type Writer = (map: MapData, layer: Layer, figure: FigureOptions) => Uint8Array | Iterable<string>;

/** By the file's ending. */
const WRITERS = new Map<string, Writer>([
  ['.csv', csvChunks],
  ['.png', (map, layer) => encodePng(map, layer)],
  ['.svg', (map, layer, figure) => [mapFigure(map, layer, figure).svg]],
  ['.npz', (map) => Buffer.concat([...npzChunks(map)])],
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
    .option('--layer <id>', 'what a picture shows (default: regime)')
    .addOption(
      new Option('--curves [which]', 'draw bifurcation curves on an SVG figure')
        .choices(['bounding', 'all', 'none'])
        .preset('bounding'),
    )
    .addOption(new Option('--palette <name>', 'of an SVG figure (default: colour)').choices(PALETTES));
  addRunOptions(command, MAP_DEFAULTS).action(map);
}

async function map(name: string, options: MapOptions): Promise<void> {
  const run = await readRun(name, options, MAP_DEFAULTS);
  const spec = readSpec(run, options);
  const { x, y } = spec;
  const ending = endingOf(options, [...WRITERS.keys()]);
  checkFlags(options, ending);
  const layerId = options.layer ?? (options.coexistence ? 'coexistence' : 'regime');
  // A blank map costs next to nothing, and shows a wrong spec or layer before any worker starts.
  const blank = new MapData(spec);
  findLayer(blank, layerId);
  await checkWritable(options.out);

  const started = performance.now();
  // Before the painting, so that a failure here does not cost hours of it.
  const curves = traceCurves(blank, options);
  const painted = await paintWith(run, options.engine, (painter, engine) => {
    const data = painter.paint({ ...spec, engine });
    if (options.coexistence || layerId === 'coexistence') painter.paintCompanions();
    return data;
  });
  const figure = { ...curves, palette: options.palette };
  await writeWhole(options.out, WRITERS.get(ending)!(painted, findLayer(painted, layerId), figure));
  const took = duration((performance.now() - started) / 1000);
  remark(`${options.out}: ${x.count} by ${y.count} pixels in ${took}; ${tally(painted)}`);
}

function checkFlags({ layer, curves, palette }: MapOptions, ending: string): void {
  if (layer && ending === '.npz') throw new InputError('--layer is for pictures. An NPZ file has every quantity.');
  if ((curves || palette) && ending !== '.svg') {
    throw new InputError(`${curves ? '--curves' : '--palette'} is for figures: give --out a name that ends in .svg.`);
  }
}

function traceCurves({ setup, spec }: MapData, { curves: which = 'none' }: MapOptions): CurveSet {
  if (which === 'none') return { curves: [], notes: [] };
  const found = finish(findCurves(setup.system, spec.parameters, spec.x, spec.y, spec.experiment.seed));
  const curves = found.curves.filter(({ bounding }) => bounding || which === 'all');
  if (curves.length === 0) remark('note: no such bifurcation curve was found on this map.');
  for (const note of found.notes) remark(`note: ${note}`);
  return { curves, notes: found.notes };
}

function tally({ verdicts: { findings, counts } }: MapData): string {
  return REGIMES.flatMap((regime) => {
    const count = findings.reduce((sum, finding, k) => sum + (finding.regime === regime ? counts[k]! : 0), 0);
    return count > 0 ? [`${count} ${regime}`] : [];
  }).join(', ');
}
