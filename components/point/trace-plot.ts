import { property } from 'lit/decorators.js';
import type { Model } from '../../src/model/model.ts';
import type { Trace } from '../../src/sweep/drill-trace.ts';
import { PageElement, Size } from '../element.ts';

/** What every plot of a trace is given. */
export abstract class TracePlot extends PageElement {
  @property({ attribute: false }) model!: Model;
  @property({ attribute: false }) trace!: Trace;
  /** How many samples the trace holds. It grows in place, so this is what asks for a redraw. */
  @property({ type: Number, reflect: true }) samples = 0;
  @property() theme = '';
  protected readonly size = new Size(this);
}
