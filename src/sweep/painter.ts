import { Cancelled } from '../engine/engine.ts';
import { companionSpecs } from './coexistence.ts';
import { MapCache } from './map-cache.ts';
import type { MapData, MapSpec } from './map-data.ts';
import { Pace } from './pace.ts';
import { Painting } from './painting.ts';
import type { Pool } from './pool.ts';

export interface Progress {
  /** Computed pixels and all pixels, of the map and any companions that were asked for. */
  readonly done: number;
  readonly total: number;
  /** Null until there is a pace to go by, and while paused. */
  readonly secondsLeft: number | null;
}

export type PainterState = 'idle' | 'painting' | 'paused' | 'failed';

/** Changes come often: draw on the next frame, not in the listener. */
export type PainterEvent = { readonly type: 'change' } | { readonly type: 'error'; readonly error: Error };

/** Paints one map at a time, and remembers earlier ones. In a page: `new Painter(new Pool(browserPlatform()))`. */
export class Painter {
  private readonly cache = new MapCache();
  private readonly listeners = new Set<(event: PainterEvent) => void>();
  private readonly waiters: { resolve(): void; reject(error: Error): void }[] = [];
  /** The map, then the companions that were asked for. */
  private maps: MapData[] = [];
  private painting: Painting | null = null;
  private pace = new Pace();
  private paused = false;
  private failure: Error | null = null;

  constructor(readonly pool: Pool) {}

  get map(): MapData | null {
    return this.maps[0] ?? null;
  }

  get state(): PainterState {
    if (this.failure) return 'failed';
    if (!this.painting) return 'idle';
    return this.paused ? 'paused' : 'painting';
  }

  get progress(): Progress {
    const done = this.maps.reduce((sum, map) => sum + map.computed, 0);
    const total = this.maps.reduce((sum, map) => sum + map.size, 0);
    if (done === total) return { done, total, secondsLeft: 0 };
    return { done, total, secondsLeft: this.state === 'painting' ? this.pace.secondsFor(total - done) : null };
  }

  /**
   * Drops the work in hand and starts on this map; a paused painter stays paused. A spec that was painted lately gives
   * the same MapData back. Throws InputError, and then goes on as before.
   */
  paint(spec: MapSpec): MapData {
    const map = this.cache.open(spec, []);
    if (map === this.map && !this.failure) return map;
    this.maps = [map];
    this.failure = null;
    this.advance();
    return map;
  }

  /** After the current map, paints the same plane from other starts, into its `companions`. The next map has none. */
  paintCompanions(): void {
    const { map } = this;
    if (!map || this.maps.length > 1) return;
    for (const spec of companionSpecs(map.spec)) this.maps.push(this.cache.open(spec, this.maps));
    map.companions = this.maps.slice(1);
    if (this.painting || this.failure) this.emit({ type: 'change' });
    else this.advance();
  }

  /** These pixels of the current map are computed next. In a followed map, their rows. */
  putFirst(pixels: Iterable<number>): void {
    if (this.painting?.map === this.map) this.painting?.putFirst(pixels);
  }

  pause(): void {
    this.setPaused(true);
  }

  resume(): void {
    this.setPaused(false);
  }

  /** Resolves when nothing is left to paint. Rejects if painting fails or the painter is closed first. */
  finished(): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    if (!this.painting) return Promise.resolve();
    return new Promise((resolve, reject) => this.waiters.push({ resolve, reject }));
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: (event: PainterEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Also closes the pool. */
  close(): void {
    this.listeners.clear();
    this.stopPainting();
    this.pool.close();
    for (const { reject } of this.waiters.splice(0)) reject(new Cancelled('The painter was closed.'));
  }

  private advance(): void {
    this.stopPainting();
    this.pace = new Pace();
    const map = this.maps.find(({ computed, size }) => computed < size);
    if (map) {
      this.painting = new Painting(map, this.pool, {
        changed: (members) => {
          this.pace.count(members);
          this.emit({ type: 'change' });
        },
        completed: () => this.advance(),
        failed: (error) => this.fail(error instanceof Error ? error : new Error(String(error))),
      });
      this.painting.start(this.cache.relatives(map));
    } else {
      for (const { resolve } of this.waiters.splice(0)) resolve();
    }
    this.emit({ type: 'change' });
  }

  private fail(error: Error): void {
    this.stopPainting();
    this.failure = error;
    for (const { reject } of this.waiters.splice(0)) reject(error);
    this.emit({ type: 'error', error });
  }

  private stopPainting(): void {
    this.painting?.stop();
    this.painting = null;
  }

  private setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    this.pace = new Pace();
    this.pool.setPaused(paused);
    this.emit({ type: 'change' });
  }

  private emit(event: PainterEvent): void {
    for (const listener of [...this.listeners]) listener(event);
  }
}
