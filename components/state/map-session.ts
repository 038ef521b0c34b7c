import { layersFor, type Layer } from '../../src/study/layers.ts';
import { variationLabel } from '../../src/sweep/compare/variations.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import type { Painter } from '../../src/sweep/painter.ts';
import type { EngineReport } from '../../src/sweep/pool.ts';
import { systemKey } from '../../src/sweep/setups.ts';
import { text } from '../strings.ts';
import { variationsOf } from './comparison.ts';
import { experimentOf, specsOf, type View } from './view.ts';

/** Keeps a painter on the maps that a view asks for. It holds those maps or none, never earlier ones. */
export class MapSession {
  /** One for each variant of a comparison, or else one. */
  all: readonly MapData[] = [];
  /** Of those, the one that the views of a point belong to. */
  map: MapData | null = null;
  engine: EngineReport | null = null;
  error: unknown = null;
  /** By the user. */
  paused = false;
  /** While a slider is dragged. */
  coarse = false;
  private ownLayers: readonly Layer[] = [];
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

  /** Compared maps are not painted from other starts. */
  get layers(): readonly Layer[] {
    return this.view.compare ? this.ownLayers.filter(({ id }) => id !== 'coexistence') : this.ownLayers;
  }

  /** The layer that the view asks for, or the regime if this map has no such layer. */
  get layer(): Layer | null {
    return this.layers.find(({ id }) => id === this.view.layer) ?? this.layers[0] ?? null;
  }

  /** Of the variants. */
  get labels(): string[] {
    const { compare } = this.view;
    return (compare ? variationsOf(compare) : []).map((each) =>
      each.size ? text.compare.size(each.size) : variationLabel(each),
    );
  }

  /** With `coarse`, only a few pixels are painted, over the last picture. */
  show(view: View, coarse = false): void {
    [this.view, this.coarse] = [view, coarse];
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
    this.ownLayers = this.all = [];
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
    const { view, coarse } = this;
    const { compare } = view;
    this.all = this.painter.paintLinked(specsOf(view, kind), { coarse });
    const map = this.all[compare?.inspected ?? 0]!;
    if (this.painter.state !== 'failed') this.error = null;
    if (map !== this.map) [this.map, this.ownLayers] = [map, layersFor(map.model, map)];
    if (this.layer?.id === 'coexistence' && !coarse) this.painter.paintCompanions();
  }

  private runOrRest(): void {
    if (this.resting) this.painter.pause();
    else this.painter.resume();
    this.changed();
  }
}
