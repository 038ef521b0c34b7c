import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Layer, Theme } from '../../src/study/layers.ts';
import { drawRows } from '../../src/study/raster.ts';
import type { MapData } from '../../src/sweep/map-data.ts';
import { themeColour } from '../drawing/canvas.ts';
import { PageElement } from '../element.ts';
import { aheadOfFrames } from '../next-frame.ts';
import { emphasised } from './emphasis.ts';

/** A larger map is drawn in bands, a task each, so that the page keeps answering. */
const PIXELS_A_TASK = 70_000;
const REST_MS = 200;

/**
 * The map's pixels, one canvas pixel each; the style sheet enlarges them without blurring. Filled-in pixels are
 * slightly transparent, and show the hatching behind. A veil between the two hides it where nothing is drawn.
 */
@customElement('map-image')
export class MapImage extends PageElement {
  @property({ attribute: false }) map: MapData | null = null;
  @property({ attribute: false }) layer: Layer | null = null;
  @property() theme: Theme = 'light';
  /** It is drawn again when this changes. */
  @property({ type: Number }) version = 0;
  @property({ attribute: false }) highlight: string | null = null;
  @property({ type: Boolean }) underSpread = false;
  /** Off for one that lies over another, and has only computed pixels. */
  @property({ type: Boolean }) hatched = true;
  @query('.picture') private canvas!: HTMLCanvasElement;
  @query('.veil') private veil!: HTMLCanvasElement;
  private image: ImageData | null = null;
  private drawnMap: MapData | null = null;
  private drawnStamp = '';
  private band: ReturnType<typeof setTimeout> | undefined;

  override render(): TemplateResult {
    return html`<canvas class="veil" ?hidden=${!this.hatched}></canvas><canvas class="picture"></canvas>`;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.band);
  }

  override updated(changed: PropertyValues<this>): void {
    const { map, canvas, veil } = this;
    // A layer is made anew whenever a stroke adds a patch, which is no reason to wipe.
    const otherLayer = changed.has('layer') && changed.get('layer')?.id !== this.layer?.id;
    if (changed.has('layer')) this.drawnStamp = '';
    if (map !== this.drawnMap || otherLayer || changed.has('theme')) {
      clearTimeout(this.band);
      [this.band, this.drawnMap, this.drawnStamp] = [undefined, map, ''];
      // Setting the size also wipes the earlier picture.
      for (const each of [canvas, veil]) [each.width, each.height] = [map?.width ?? 1, map?.height ?? 1];
      const context = veil.getContext('2d')!;
      context.fillStyle = themeColour('panel');
      context.fillRect(0, 0, veil.width, veil.height);
      this.image = map && new ImageData(map.width, map.height);
    }
    // New results can wait for a task of their own. A wiped canvas must not be seen.
    if (changed.size === 1 && changed.has('version')) void aheadOfFrames().then(() => this.drawIfChanged());
    else this.drawIfChanged();
  }

  private drawIfChanged(): void {
    if (this.band !== undefined || !this.isConnected) return;
    const stamp = [this.version, this.highlight, this.underSpread].join();
    if (stamp === this.drawnStamp) return;
    this.drawnStamp = stamp;
    this.drawFrom(0);
  }

  private drawFrom(fromRow: number): void {
    const { map, layer, image, theme } = this;
    this.band = undefined;
    if (!map || !layer || !image) return;
    const toRow = Math.min(map.height, fromRow + Math.ceil(PIXELS_A_TASK / map.width));
    drawRows(map, emphasised(map, layer, this.highlight, this.underSpread), image.data, { theme, fromRow, toRow });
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
