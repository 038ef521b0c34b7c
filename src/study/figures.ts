/** A number to so many significant digits, without trailing zeros. */
export function figure(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/** As in "-0.0258 ± 0.0004": no more digits than the error supports. */
export function figureWithError(value: number, error: number): string {
  if (!(error > 0 && error < Infinity)) return figure(value);
  const supported = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2;
  const shown = supported >= 1 ? figure(value, Math.min(supported, 6)) : '0';
  return `${shown} ± ${figure(error, 2)}`;
}

export const withMinus = (digits: string): string => digits.replaceAll('-', '−');

/** For reading, to so many significant digits. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : withMinus(value > 0 ? '∞' : '-∞');
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-4 && size < 1e6);
  return withMinus(plain ? String(rounded) : rounded.toExponential().replace('+', ''));
}
