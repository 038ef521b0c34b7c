import { inherit, underlay } from './inherit.ts';
import type { MapCache } from './map-cache.ts';
import type { MapData } from './map-data.ts';

const FILL_STEP = 2048;

/** The main thread's work on the maps in use, in short steps: what they inherit, and the filling in between results. */
export class Upkeep {
  maps: MapData[] = [];
  private preparations: Generator<void>[] = [];
  /** For each linked map, the last one in its place that had a whole picture. A fast drag outruns the others. */
  private readonly pictures: MapData[] = [];

  constructor(private readonly cache: MapCache) {}

  /** Replaces the maps in use. With `overOld` they start from the last picture, whatever its settings. */
  show(maps: readonly MapData[], overOld: boolean): void {
    [this.maps, this.preparations] = [[], []];
    this.pictures.splice(maps.length);
    maps.forEach((map, place) => {
      this.add(map);
      if (map.computed === map.size) this.pictures[place] = map;
      else this.preparations.push(this.takePlace(map, place, overOld));
    });
  }

  add(map: MapData): void {
    if (this.maps.includes(map)) return;
    this.maps.push(map);
    this.preparations.push(inherit(map, this.cache.relatives(map)));
  }

  /** False once there is nothing left to do. */
  prepare(): boolean {
    if (this.preparations[0]?.next().done) this.preparations.shift();
    return this.preparations.length > 0;
  }

  /** Likewise. */
  fill(): boolean {
    return this.maps.some((map) => map.computed < map.size && map.spread(FILL_STEP));
  }

  private *takePlace(map: MapData, place: number, overOld: boolean): Generator<void> {
    const old = this.pictures[place];
    if (old && overOld) yield* underlay(map, old);
    this.pictures[place] = map;
  }
}
