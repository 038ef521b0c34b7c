import type { Layer } from '../../src/study/layers.ts';
import { matchedLayers } from '../../src/study/matched-layers.ts';
import type { Axis } from '../../src/sweep/axis.ts';
import { patchesOf, spotAt, type Patch, type Spot } from '../../src/sweep/brush/patches.ts';
import type { Spread } from '../../src/sweep/brush/spread.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import type { MapSession } from '../state/map-session.ts';
import { both, nearestIndex, positionOn, type Pair } from './plane.ts';

/** A map with all that the brushes have put on it. */
export interface Picture {
  readonly map: MapData;
  readonly label: string;
  readonly patches: readonly Patch[];
  readonly spread: Spread | null;
  /** For the map itself, a patch's or the spread's. */
  layerOf(map: MapData): Layer;
  /** Grows whenever a colour may have changed. Maps that share a scale change together. */
  readonly version: number;
}

/** What one frame shows. In a swipe the second picture lies to the right of the divider. */
export interface Pane {
  readonly picture: Picture | null;
  readonly swipe?: { readonly picture: Picture; readonly at: number };
}

export function pictureAt(pane: Pane | undefined, at: Pair<number>): Picture | null {
  return pane?.swipe && at.x > pane.swipe.at ? pane.swipe.picture : (pane?.picture ?? null);
}

/** The map's own pixel at a place in the frame. */
export function pixelOf(map: MapData, axes: Pair<Axis>, at: Pair<number>): number {
  const position = positionOn(map, axes, at);
  const { x, y } = both((side) => nearestIndex(map.spec[side], position[side]));
  return y * map.width + x;
}

/** The result that is drawn uppermost there. */
export function spotOf(picture: Picture, axes: Pair<Axis>, at: Pair<number>): Spot {
  const { map, spread, patches } = picture;
  const pixel = pixelOf(map, axes, at);
  if (spread?.map.status(pixel) === 'computed') return { map: spread.map, pixel };
  const { x, y } = positionOn(map, axes, at);
  const spot = spotAt(map, x, y);
  // A patch may be newer than the picture.
  return patches.some((patch) => patch.map === spot.map) ? spot : { map, pixel };
}

/** A picture of one layer alone, whose colours depend on these maps. */
export function plainPicture(map: MapData, layer: Layer, sources: readonly MapData[], label = ''): Picture {
  const version = sources.reduce((sum, each) => sum + each.version + 1, 0);
  return { map, label, patches: [], spread: null, layerOf: () => layer, version };
}

/** Makes the pictures of a session's maps, in which a colour means the same throughout. */
export class Pictures {
  private id = '';
  private layers = new Map<MapData, Layer>();

  of({ all, map, layer, labels, painter }: MapSession): Picture[] {
    if (!map || !layer) return [];
    // Only the map itself has been painted from other starts.
    if (layer.id === 'coexistence') return [plainPicture(map, layer, [map, ...map.companions])];
    const { spread } = painter;
    const patches = all.map(patchesOf);
    const maps = [...all, ...(spread ? [spread.map] : []), ...patches.flat().map((patch) => patch.map)];
    if (layer.id !== this.id || maps.length !== this.layers.size || maps.some((each) => !this.layers.has(each))) {
      const matched = maps.length === 1 ? [layer] : matchedLayers(maps, layer.id)!;
      [this.id, this.layers] = [layer.id, new Map(maps.map((each, k) => [each, matched[k]!]))];
    }
    const { layers } = this;
    return all.map((own, k) => ({
      ...plainPicture(own, layer, maps, labels[k]),
      patches: patches[k]!,
      spread: spread?.over === own ? spread : null,
      layerOf: (each) => layers.get(each)!,
    }));
  }
}
