import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { CurveSet } from '../../src/analysis/curves/curves.ts';
import { PALETTES, type Palette } from '../../src/study/inks.ts';
import { methodsOf } from '../../src/study/methods.ts';
import { mapFigure, type Figure } from '../../src/study/svg-figure.ts';
import { choice, iconButton, segments } from '../controls.ts';
import { PageElement } from '../element.ts';
import { sentence } from '../format.ts';
import type { Picture } from '../map/pictures.ts';
import { text } from '../strings.ts';
import { exportText as words } from '../strings/export.ts';
import '../styles/export.css';
import { breathe, download, fileOf, svgBlob, type FileKind } from './files.ts';

/** Saves the map as a figure or as data. It opens when it is added to the page, and emits `closed`. */
@customElement('export-dialog')
export class ExportDialog extends PageElement {
  /** The map, or the compared maps. Never empty. */
  @property({ attribute: false }) pictures: readonly Picture[] = [];
  /** The curves on show, which are those of the last map. */
  @property({ attribute: false }) curves: CurveSet = { curves: [], notes: [] };
  @property({ attribute: false }) tracing = false;
  @state() private variant = Infinity;
  @state() private palette: Palette = 'colour';
  @state() private busy = false;
  @state() private status = '';
  @state() private failure = '';
  @state() private methods = '';
  private preview = { key: '', url: '' };

  private get shown(): number {
    return Math.min(this.variant, this.pictures.length - 1);
  }

  private get picture(): Picture {
    return this.pictures[this.shown]!;
  }

  override willUpdate(): void {
    const { map, layerOf } = this.picture;
    // Not after every batch of pixels: a large figure takes too long for that.
    const key = [this.shown, layerOf(map).id, this.palette, this.tracing, map.computed === map.size].join();
    if (key === this.preview.key) return;
    URL.revokeObjectURL(this.preview.url);
    this.preview = { key, url: URL.createObjectURL(svgBlob(this.figure())) };
  }

  override firstUpdated(): void {
    this.querySelector('dialog')!.showModal();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    URL.revokeObjectURL(this.preview.url);
  }

  override render(): TemplateResult {
    const { map, patches, spread } = this.picture;
    const row = ([name, about]: readonly string[], press: () => Promise<void>): TemplateResult =>
      html`<button aria-disabled=${this.busy} @click=${() => this.busy || press()}>${name}</button
        ><span class="hint">${about}</span>`;
    // The page's own keys, such as undo, must not change the map behind the dialog.
    return html`<dialog
      aria-labelledby="export-title"
      @close=${() => this.emit('closed', null)}
      @keydown=${(event: Event) => event.stopPropagation()}
    >
      <header>
        <h2 id="export-title">${words.title}</h2>
        ${iconButton('close', text.close, () => this.querySelector('dialog')!.close())}
      </header>
      <div class="actions">
        ${segments({
          label: words.palette,
          value: this.palette,
          options: PALETTES.map((each) => [each, words.palettes[each]]),
          choose: (each) => (this.palette = each),
        })}
        ${
          this.pictures.length > 1
            ? choice({
                label: words.variant,
                style: 'small',
                value: this.shown,
                options: this.pictures.map(({ label }, k) => [k, label]),
                choose: (k) => ([this.variant, this.methods] = [k, '']),
              })
            : nothing
        }
      </div>
      <img src=${this.preview.url} alt=${words.preview} />
      ${map.computed < map.size ? html`<p class="note">${words.unfinished}</p>` : nothing}
      ${patches.length > 0 || spread ? html`<p class="note">${words.brushed}</p>` : nothing}
      <div class="kinds">
        ${(Object.keys(words.kinds) as FileKind[]).map((kind) => row(words.kinds[kind], () => this.save(kind)))}
        ${row(words.copy, () => this.copy())}
      </div>
      <p class="hint" role="status">${this.status}</p>
      ${this.failure ? html`<p class="failure" role="alert">${this.failure}</p>` : nothing}
      ${this.methods ? html`<blockquote aria-label=${words.methods}>${this.methods}</blockquote>` : nothing}
    </dialog>`;
  }

  private figure(): Figure {
    const { palette, curves, tracing } = this;
    const { map, layerOf } = this.picture;
    const notes = tracing ? [words.tracing] : curves.notes;
    const hasCurves = this.shown === this.pictures.length - 1;
    return mapFigure(map, layerOf(map), { palette, ...(hasCurves && { curves: curves.curves, notes }) });
  }

  private async save(kind: FileKind): Promise<void> {
    [this.busy, this.status, this.failure] = [true, words.working, ''];
    try {
      await breathe();
      const { map, layerOf } = this.picture;
      const file = await fileOf(kind, map, layerOf(map).id, () => this.figure());
      download(file);
      this.status = words.saved(file.name);
    } catch (error) {
      [this.status, this.failure] = ['', sentence(error)];
    }
    this.busy = false;
  }

  private async copy(): Promise<void> {
    [this.methods, this.failure] = [methodsOf(this.picture.map), ''];
    try {
      await navigator.clipboard.writeText(this.methods);
      this.status = words.copied;
    } catch {
      [this.status, this.failure] = ['', words.copyByHand];
    }
  }
}
