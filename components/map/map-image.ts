import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Layer, Theme } from '../../src/study/layers.ts';
import { drawRows } from '../../src/study/raster.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import { themeColour } from '../drawing/canvas.ts';
import { MUTABLE, PageElement } from '../element.ts';

/** A larger map is drawn in bands, a task each, so that the page keeps answering. */
const PIXELS_A_TASK = 70_000;
const REST_MS = 200;

/**
 * The map's pixels, one canvas pixel each; the style sheet enlarges them without blurring. Filled-in pixels are
 * slightly transparent, and show the hatching behind. A veil between the two hides it where nothing is drawn.
 */
@customElement('map-image')
export class MapImage extends PageElement {
  @property(MUTABLE) map: MapData | null = null;
  @property({ attribute: false }) layer: Layer | null = null;
  @property() theme: Theme = 'light';
  @query('.picture') private canvas!: HTMLCanvasElement;
  @query('.veil') private veil!: HTMLCanvasElement;
  private image: ImageData | null = null;
  private drawnMap: MapData | null = null;
  private drawnVersion = -1;
  private band: ReturnType<typeof setTimeout> | undefined;

  override render(): TemplateResult {
    return html`<canvas class="veil"></canvas><canvas class="picture"></canvas>`;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.band);
  }

  override updated(changed: PropertyValues<this>): void {
    const { map, canvas, veil } = this;
    if (map !== this.drawnMap || changed.has('layer') || changed.has('theme')) {
      clearTimeout(this.band);
      [this.band, this.drawnMap, this.drawnVersion] = [undefined, map, -1];
      // Setting the size also wipes the earlier picture.
      for (const each of [canvas, veil]) [each.width, each.height] = [map?.width ?? 1, map?.height ?? 1];
      const context = veil.getContext('2d')!;
      context.fillStyle = themeColour('panel');
      context.fillRect(0, 0, veil.width, veil.height);
      this.image = map && new ImageData(map.width, map.height);
    }
    if (this.band === undefined) this.drawIfChanged();
  }

  private drawIfChanged(): void {
    const { map } = this;
    if (!map) return;
    const version = map.companions.reduce((sum, companion) => sum + companion.version + 1, map.version);
    if (version === this.drawnVersion) return;
    this.drawnVersion = version;
    this.drawFrom(0);
  }

  private drawFrom(fromRow: number): void {
    const { map, layer, image, theme } = this;
    this.band = undefined;
    if (!map || !layer || !image) return;
    const toRow = Math.min(map.height, fromRow + Math.ceil(PIXELS_A_TASK / map.width));
    drawRows(map, layer, image.data, { theme, fromRow, toRow });
    const band = [0, map.height - toRow, map.width, toRow - fromRow] as const;
    this.canvas.getContext('2d')!.putImageData(image, 0, 0, ...band);
    const veil = this.veil.getContext('2d')!;
    veil.globalCompositeOperation = 'source-over';
    veil.fillRect(...band);
    veil.globalCompositeOperation = 'destination-out';
    veil.drawImage(this.canvas, ...band, ...band);
    if (toRow < map.height) this.band = setTimeout(() => this.drawFrom(toRow));
    // What changed while the bands were drawn may have been the last change.
    else if (fromRow > 0) this.band = setTimeout(() => this.afterRest(), REST_MS);
  }

  private afterRest(): void {
    this.band = undefined;
    this.drawIfChanged();
  }
}
