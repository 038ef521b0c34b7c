import { InputError } from '../../model/errors.ts';
import { pairing } from '../compare/pairing.ts';
import type { MapData } from '../map-data.ts';
import type { Fineness } from './patches.ts';
import { chosenPixels, finerPixels, longerRuns, type BrushJob } from './pixel-jobs.ts';

export type Brush =
  { readonly kind: 'first' | 'longer' | 'spread' } | { readonly kind: 'finer'; readonly fineness: Fineness };

/** One movement of a brush. Until it ends, the workers are kept for it alone. After a change of map it does nothing. */
export interface Stroke {
  /** Pixels of the map that the stroke began on. Those outside it are ignored. */
  add(pixels: Iterable<number>): void;
  end(): void;
}

export function brushesFor({ spec }: MapData): Brush['kind'][] {
  return spec.start === 'cold' ? ['first', 'finer', 'longer', 'spread'] : ['first', 'longer', 'spread'];
}

/** A job for each map that takes the brush. Throws InputError if the first does not. */
export function jobsOf(brush: Brush, maps: readonly MapData[]): BrushJob[] {
  const able = maps.filter((map) => brushesFor(map).includes(brush.kind));
  if (able[0] !== maps[0]) {
    throw new InputError('a followed pixel depends on its whole row, so it cannot be split. Zoom in instead.');
  }
  if (brush.kind === 'finer') return able.map((map) => finerPixels(map, brush.fineness));
  return able.map((map) => (brush.kind === 'longer' ? longerRuns(map) : chosenPixels(map)));
}

/** Gives each job its own map's pixels at the places of these pixels of `on`. */
export function addToJobs(jobs: readonly BrushJob[], on: MapData, pixels: Iterable<number>): void {
  const inside = [...pixels].filter((pixel) => Number.isInteger(pixel) && pixel >= 0 && pixel < on.size);
  for (const job of jobs) {
    const { partner } = pairing(on, job.map);
    for (const pixel of inside) if (partner(pixel) >= 0) job.add(partner(pixel));
  }
}
