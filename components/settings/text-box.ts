import { customElement } from 'lit/decorators.js';
import { EntryBox } from './entry-box.ts';

@customElement('text-box')
export class TextBox extends EntryBox<string> {
  protected read = (typed: string): string => typed.trim();
  protected written = String;
}
