import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { ENGINE_KINDS, type EngineKind } from '../../src/engine/engine.ts';
import { timeEngine, WORKLOADS, type Timing } from '../../src/sweep/benchmark.ts';
import { browserPlatform } from '../../src/sweep/browser-platform.ts';
import { Painter } from '../../src/sweep/painter.ts';
import { Pool } from '../../src/sweep/pool.ts';
import { choice, iconButton } from '../controls.ts';
import { PageElement } from '../element.ts';
import { formatNumber, sentence } from '../format.ts';
import { text } from '../strings.ts';

type WorkloadName = keyof typeof WORKLOADS;
const words = text.benchmark;
/** The GPU goes last, since a software adapter takes longest. */
const ORDER = ENGINE_KINDS.toSorted((a, b) => Number(a === 'gpu') - Number(b === 'gpu'));

/** Times each engine on the same runs. Opens when added to the page; on closing, emits `closed` and removes itself. */
@customElement('benchmark-dialog')
export class BenchmarkDialog extends PageElement {
  @state() private workload: WorkloadName = 'standard';
  /** A timing, or why there is none. */
  @state() private results: Partial<Record<EngineKind, Timing | string>> = {};
  @state() private running: { kind: EngineKind; painter: Painter; skip: () => void } | null = null;
  @state() private adapter = '';
  @state() private copyNote = '';
  @query('dialog') private dialog!: HTMLDialogElement;
  private readonly platform = browserPlatform();
  private stopped = false;

  override firstUpdated(): void {
    this.dialog.showModal();
    this.platform.probeAdapter().then(
      (found) => (this.adapter = words.adapter(found?.name ?? null, found?.software ?? false)),
      (error: unknown) => (this.adapter = sentence(error)),
    );
  }

  override render(): TemplateResult {
    const { running } = this;
    const measured = !running && Object.keys(this.results).length > 0;
    return html`<dialog aria-labelledby="benchmark-title" @close=${this.onClose}>
      <header>
        <h2 id="benchmark-title">${words.title}</h2>
        ${iconButton('close', text.close, () => this.dialog.close())}
      </header>
      <p>${words.about}</p>
      <div class="actions">
        <fieldset ?disabled=${running !== null}>
          ${choice({
            label: words.workload,
            value: this.workload,
            options: (Object.keys(WORKLOADS) as WorkloadName[]).map((name) => [
              name,
              `${words.workloads[name]} (${words.members(WORKLOADS[name].side ** 2)})`,
            ]),
            choose: (name) => ([this.workload, this.results] = [name, {}]),
          })}
        </fieldset>
        <button class="primary" @click=${running ? this.stop : this.run}>${running ? words.stop : words.run}</button>
        ${running ? html`<button @click=${running.skip}>${words.skip}</button>` : nothing}
      </div>
      <p class="hint">${this.method()}<br />${this.adapter}</p>
      <table>
        <thead>
          <tr>
            ${words.columns.map((column) => html`<th scope="col">${column}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${ORDER.map((kind) => this.row(kind))}
        </tbody>
      </table>
      <textarea readonly rows="9" aria-label=${words.figures} ?hidden=${!measured} .value=${this.figures()}></textarea>
      <div class="actions" ?hidden=${!measured}>
        <button @click=${this.copy}>${words.copy}</button><span class="hint" role="status">${this.copyNote}</span>
      </div>
    </dialog>`;
  }

  private row(kind: EngineKind): TemplateResult {
    const result = this.results[kind];
    const name = text.bar.engines[kind];
    if (typeof result === 'object') {
      return html`<tr>
        <th scope="row">${name} <span class="hint">${result.engine.description}</span></th>
        <td>${formatNumber(result.seconds, 3)}</td>
        <td>${formatNumber(result.members / result.seconds, 3)}</td>
      </tr>`;
    }
    const progress = this.running?.kind === kind ? this.running.painter.progress : null;
    const members = WORKLOADS[this.workload].side ** 2;
    const status = progress && words.running(progress.total === members ? progress.done : 0, members);
    return html`<tr>
      <th scope="row">${name}</th>
      <td colspan="2" class="hint">${result ?? status ?? '–'}</td>
    </tr>`;
  }

  private method(): string {
    const { side, transient, time } = WORKLOADS[this.workload];
    return words.method(side ** 2, transient, time);
  }

  private figures(): string {
    const lines = ORDER.map((kind) => {
      const result = this.results[kind] ?? words.skipped;
      if (typeof result === 'string') return `${kind}: ${result}`;
      const { engine, members, seconds } = result;
      const figures = words.figure(formatNumber(seconds, 3), formatNumber(members / seconds, 3));
      return `${kind}: ${figures} (${engine.description}; ${text.bar.workers(engine.workers)})`;
    });
    return [...lines, this.method(), this.adapter, words.cores(this.platform.cores), navigator.userAgent].join('\n');
  }

  private async run(): Promise<void> {
    [this.results, this.copyNote, this.stopped] = [{}, '', false];
    for (const kind of ORDER) {
      if (this.stopped) break;
      const painter = new Painter(new Pool(this.platform));
      painter.subscribe(() => this.requestUpdate());
      const result = await new Promise<Timing | string>((resolve) => {
        this.running = { kind, painter, skip: () => resolve(words.skipped) };
        timeEngine(painter, kind, WORKLOADS[this.workload]).then(resolve, (error: unknown) => resolve(sentence(error)));
      });
      painter.close();
      this.results = { ...this.results, [kind]: result };
    }
    this.running = null;
  }

  private stop(): void {
    this.stopped = true;
    this.running?.skip();
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.figures());
      this.copyNote = words.copied;
    } catch {
      this.querySelector('textarea')!.select();
      this.copyNote = words.copyByHand;
    }
  }

  private onClose(): void {
    this.stop();
    this.emit('closed', null);
    this.remove();
  }
}
