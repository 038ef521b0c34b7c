import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { InputError } from '../../src/model/errors.ts';
import { PageElement } from '../element.ts';
import { sentence } from '../format.ts';

let boxes = 0;

/** Something to type. What is refused stays in the box with the reason, and the setting keeps its last good value. */
export abstract class EntryBox<Value> extends PageElement {
  @property() label = '';
  @property({ attribute: false }) value: Value | null = null;
  /** Takes the value, or throws InputError. */
  @property({ attribute: false }) commit!: (value: Value) => void;
  /** With this the box may be emptied, and then shows `placeholder`. */
  @property({ attribute: false }) clear?: () => void;
  @property() placeholder = '';
  @state() private draft: string | null = null;
  @state() private problem = '';
  private readonly problemId = `entry-problem-${boxes++}`;

  /** Throws InputError. */
  protected abstract read(typed: string): Value;
  protected abstract written(value: Value): string;

  override willUpdate(changed: PropertyValues): void {
    if (changed.has('value') || changed.has('label')) this.discard();
  }

  override render(): TemplateResult {
    return html`
      <input
        type="text"
        autocomplete="off"
        spellcheck="false"
        aria-label=${this.label}
        aria-invalid=${this.problem ? 'true' : 'false'}
        aria-describedby=${this.problem ? this.problemId : nothing}
        placeholder=${this.placeholder}
        .value=${live(this.draft ?? (this.value === null ? '' : this.written(this.value)))}
        @input=${(event: Event) => (this.draft = (event.target as HTMLInputElement).value)}
        @blur=${this.submit}
        @keydown=${this.onKey}
      />
      ${this.problem ? html`<p class="problem" id=${this.problemId} role="alert">${this.problem}</p>` : nothing}
    `;
  }

  private onKey({ key }: KeyboardEvent): void {
    if (key === 'Enter') this.submit();
    if (key === 'Escape') this.discard();
  }

  private submit(): void {
    if (this.draft === null) return;
    try {
      if (this.clear && this.draft.trim() === '') this.clear();
      else this.commit(this.read(this.draft));
      this.discard();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problem = sentence(error);
    }
  }

  private discard(): void {
    this.draft = null;
    this.problem = '';
  }
}
