import { languageInUse } from './translatable.ts';

/** A whole number in groups of three. Not by Intl, whose first use would delay the first pixel. */
export const count = (n: number): string =>
  String(n).replace(/\B(?=(\d{3})+$)/g, languageInUse() === 'ru' ? '\u00a0' : ',');
