import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Theme } from '../../src/study/layers.ts';
import { samplePixels } from '../../src/study/sample.ts';
import { colourBar } from '../drawing/colour-bar.ts';
import { PageElement } from '../element.ts';
import { text } from '../strings.ts';
import { MISSING } from './emphasis.ts';
import type { Picture } from './pictures.ts';

const SAMPLED_SIDE = 17;

/** What the colours mean. Emits `point` while an entry is pointed at and `keep` when one is pressed: a key, or null. */
@customElement('map-legend')
export class MapLegend extends PageElement {
  /** They share their colours. */
  @property({ attribute: false }) pictures: readonly Picture[] = [];
  @property({ attribute: false }) kept: string | null = null;
  @property() theme: Theme = 'light';
  protected override readonly apart = true;

  override render(): TemplateResult | null {
    const [first] = this.pictures;
    if (!first) return null;
    const maps = this.pictures.map(({ map }) => map);
    const layer = first.layerOf(first.map);
    const legend = layer.legend(this.theme);
    const coloured = (key: string, label: string, colour: string): TemplateResult =>
      this.entry(key, html`<span class="swatch" style="background: ${colour}"></span>${label}`);
    const mark = (kind: string, label: string, present: boolean): unknown =>
      present || this.kept === `:${kind}`
        ? this.entry(
            `:${kind}`,
            html`<span class="swatch ${kind === 'filled' ? 'hatched' : kind}"></span
              ><span class="meaning">${label}</span>`,
          )
        : nothing;
    const unfinished = maps.filter((map) => map.version > 0 && map.computed < map.size);
    const outdated = unfinished.some((map) => samplePixels(map, SAMPLED_SIDE).some((pixel) => map.isOutdated(pixel)));
    const awaitsCompanions = layer.id === 'coexistence' && first.map.companions.some(({ computed }) => computed === 0);
    return html`<ul aria-label=${text.map.legend} @pointerleave=${() => this.emit('point', null)}>
      ${
        legend.kind === 'categories'
          ? legend.entries.map(({ key, label, colour }) => coloured(key, label, colour))
          : html`<li class="bar">${colourBar(legend.stops, legend.ticks)}</li>
              ${coloured(MISSING, layer.id.startsWith('difference-') ? text.compare.missing : text.map.missing, legend.missing)}`
      }
      ${mark('filled', text.map.filled, unfinished.length > 0)} ${mark('outdated', text.brushed.outdated, outdated)}
      ${mark(
        'longer',
        text.brushed.longer,
        maps.some(({ longer }) => longer > 0),
      )}
      ${awaitsCompanions ? html`<li class="meaning">${text.map.companions}</li>` : nothing}
    </ul>`;
  }

  private entry(key: string, content: TemplateResult): TemplateResult {
    const leave = (): void => this.emit('point', null);
    // A click also gives the focus, which must not hold the highlight after the pointer has gone.
    const focus = ({ target }: Event): void => {
      if ((target as Element).matches(':focus-visible')) this.emit('point', key);
    };
    return html`<li>
      <button
        title=${text.brushed.highlight}
        aria-pressed=${this.kept === key}
        @pointerenter=${() => this.emit('point', key)}
        @pointerleave=${leave}
        @focus=${focus}
        @blur=${leave}
        @click=${() => this.emit('keep', this.kept === key ? null : key)}
      >
        ${content}
      </button>
    </li>`;
  }
}
