import { gridDoubt, type GridDoubt } from '../../analysis/compare/grid-doubt.ts';
import { InputError } from '../../model/errors.ts';
import { LIMITS } from '../../model/limits.ts';
import { lookOf } from '../look.ts';
import type { MapData, MapSpec } from '../map-data.ts';

/** `no-sign` is not proof: a grid also moves borders without leaving a trace in any one run. */
export type Resolution = GridDoubt | 'no-sign' | 'unknown';

/** Only a grid can be too coarse. The nodes of a chain are the habitat itself. */
export function hasGrid({ model }: MapData): boolean {
  return model.ring?.continuous === true;
}

/** A function that tells what the result that a pixel shows has to say of its grid. */
export function resolutionOf(map: MapData): (pixel: number) => Resolution {
  const shortWaves = map.verdicts.column('shortWaves');
  return (pixel) => {
    const source = map.source(pixel);
    const finding = map.verdicts.finding(source);
    if (!finding) return 'unknown';
    const doubt = gridDoubt(finding.traits, shortWaves(source));
    if (doubt) return doubt;
    // A run that broke down has neither a uniform state nor a pattern to judge by.
    return finding.traits.includes('uniform') || shortWaves(source) >= 0 ? 'no-sign' : 'unknown';
  };
}

/** The same map on a finer grid, by default twice as fine. Throws InputError. */
export function finerGridSpec(map: MapData, nodes = Math.min(2 * map.setup.system.nodes, LIMITS.maxNodes)): MapSpec {
  if (!hasGrid(map)) throw new InputError('this model has no grid to refine.');
  if (!(nodes > map.setup.system.nodes)) {
    throw new InputError(`a finer grid has more than ${map.setup.system.nodes} nodes, not ${nodes}.`);
  }
  return { ...map.spec, experiment: { ...map.spec.experiment, nodes } };
}

/** The computed pixels that are in doubt or beside another region. It gives -1 now and then, as a place to pause. */
export function* pixelsToRecheck(map: MapData): Generator<number> {
  const resolution = resolutionOf(map);
  const looks: number[] = [];
  const lookAt = (source: number): number =>
    (looks[map.verdicts.codes[source]!] ??= lookOf(map.verdicts.finding(source)!));
  for (let pixel = 0; pixel < map.size; pixel++) {
    if (pixel % 1024 === 0) yield -1;
    if (map.status(pixel) !== 'computed') continue;
    const differs = (other: number): boolean => map.source(other) >= 0 && lookAt(map.source(other)) !== lookAt(pixel);
    if (resolution(pixel) !== 'no-sign' || map.neighbours(pixel).some(differs)) yield pixel;
  }
}
