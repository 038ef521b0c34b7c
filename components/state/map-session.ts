import { layersFor, type Layer } from '../../src/study/layers.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import type { Painter } from '../../src/sweep/painter.ts';
import type { EngineReport } from '../../src/sweep/pool.ts';
import { systemKey } from '../../src/sweep/setups.ts';
import { experimentOf, specOf, type View } from './view.ts';

/** Keeps a painter on the map that a view asks for. `map` is that map or null, never an earlier one. */
export class MapSession {
  map: MapData | null = null;
  layers: readonly Layer[] = [];
  engine: EngineReport | null = null;
  error: unknown = null;
  /** By the user. */
  paused = false;
  private view!: View;
  private engineKey = '';
  private choices = 0;
  private held = false;

  constructor(
    readonly painter: Painter,
    private readonly changed: () => void,
  ) {
    painter.subscribe((event) => {
      if (event.type === 'error' && this.map) this.error = event.error;
      changed();
    });
  }

  /** The layer that the view asks for, or the regime if this map has no such layer. */
  get layer(): Layer | null {
    return this.layers.find(({ id }) => id === this.view.layer) ?? this.layers[0] ?? null;
  }

  show(view: View): void {
    this.view = view;
    const key = view.engine + systemKey(experimentOf(view));
    if (key !== this.engineKey) {
      this.engineKey = key;
      void this.chooseEngine();
    } else if (this.engine) this.paint(this.engine);
  }

  retry(): void {
    void this.chooseEngine();
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.runOrRest();
  }

  /** Frees the machine for something else, without touching the user's own pause. */
  hold(held: boolean): void {
    this.held = held;
    this.runOrRest();
  }

  /** Rests the workers for a moment, without pausing the map. */
  giveWay(giving: boolean): void {
    this.painter.pool.setPaused(giving || this.resting);
  }

  private get resting(): boolean {
    return this.paused || this.held || !this.map;
  }

  private async chooseEngine(): Promise<void> {
    const choice = ++this.choices;
    this.map = this.engine = this.error = null;
    this.layers = [];
    this.runOrRest();
    try {
      const engine = await this.painter.pool.chooseEngine(this.view.engine, experimentOf(this.view));
      if (choice !== this.choices) return;
      this.engine = engine;
      this.paint(engine);
    } catch (error) {
      if (choice !== this.choices) return;
      this.error = error;
    }
    this.runOrRest();
  }

  private paint({ kind }: EngineReport): void {
    const map = this.painter.paint(specOf(this.view, kind));
    if (this.painter.state !== 'failed') this.error = null;
    if (map !== this.map) [this.map, this.layers] = [map, layersFor(map.model, map)];
    if (this.view.layer === 'coexistence') this.painter.paintCompanions();
  }

  private runOrRest(): void {
    if (this.resting) this.painter.pause();
    else this.painter.resume();
    this.changed();
  }
}
