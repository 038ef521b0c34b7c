import { InputError } from '../model/errors.ts';
import type { Axis } from '../sweep/axis.ts';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** `where` is the flag as it was typed, for the message. Number() alone would take "", "0x10" and "Infinity". */
export function parseNumber(text: string, where: string): number {
  const plain = text.trim().replaceAll('\u2212', '-');
  if (!DECIMAL.test(plain)) {
    const hint = DECIMAL.test(plain.replace(',', '.')) ? ' Write decimals with a point.' : '';
    throw new InputError(`${where}: "${text}" is not a number.${hint}`);
  }
  if (!Number.isFinite(Number(plain))) throw new InputError(`${where}: ${text} is too large.`);
  return Number(plain);
}

export function parseWhole(text: string, where: string, least: number, most: number): number {
  const value = parseNumber(text, where);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${where}: expected a whole number from ${least} to ${most}.`);
}

/** Splits at the first "=". `form` is what the flag should look like. */
export function parseAssignment(text: string, flag: string, form: string): [name: string, value: string] {
  const at = text.indexOf('=');
  const [name, value] = [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  if (at < 0 || !name || !value) throw new InputError(`${flag} ${text}: expected ${form}.`);
  return [name, value];
}

export const AXIS_FORM = 'NAME=LO:HI:COUNT[:log]';

/** Reads the form only. Whether the axis makes sense is for checkAxis. */
export function parseAxis(text: string, flag: string): Axis {
  const where = `${flag} ${text}`;
  const [parameter, range] = parseAssignment(text, flag, AXIS_FORM);
  const parts = range.split(':');
  const log = parts.length === 4 && parts[3]!.trim() === 'log';
  if (parts.length !== 3 && !log) throw new InputError(`${where}: expected ${AXIS_FORM}.`);
  const [low, high, count] = parts.slice(0, 3).map((part) => parseNumber(part, where));
  return { parameter, low: low!, high: high!, count: count!, log };
}

/** Runs the action, and puts the place in front of any complaint about input. */
export function at<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
