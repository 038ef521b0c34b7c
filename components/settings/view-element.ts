import { property } from 'lit/decorators.js';
import { PageElement } from '../element.ts';
import type { Store } from '../state/store.ts';
import type { View } from '../state/view.ts';

/** An element that shows and edits the view, and is redrawn only when that changes. */
export abstract class ViewElement extends PageElement {
  @property({ attribute: false }) store!: Store;
  @property({ attribute: false }) view!: View;
}
