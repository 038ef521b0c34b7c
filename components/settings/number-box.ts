import { customElement } from 'lit/decorators.js';
import { editable, readNumber } from '../format.ts';
import { EntryBox } from './entry-box.ts';

@customElement('number-box')
export class NumberBox extends EntryBox<number> {
  protected read = readNumber;
  protected written = editable;
}
