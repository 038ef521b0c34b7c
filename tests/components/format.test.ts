import { expect, test } from 'vitest';
import { ticksOf } from '../../components/drawing/axes.ts';
import { formatMeasured, formatOnAxis, readNumber } from '../../components/format.ts';
import { count } from '../../components/strings/count.ts';

test.each([0, 999, 1000, 16_641, 1_048_576])('the count %i is grouped as Intl has it', (n) => {
  expect(count(n)).toBe(n.toLocaleString('en-US'));
});

test.each(['0.005', ' 0,005 ', '5e-3', '1/200', '.005', '+5E−3'])('"%s" is five thousandths', (typed) => {
  expect(readNumber(typed)).toBe(0.005);
});

test.each([
  ['', /Type a number/],
  ['0x10', /not a number/],
  ['1 2', /not a number/],
  ['1/2/3', /not a number/],
  ['1e999', /not a finite/],
  ['1,000', /could be 1.000 or 1000/],
])('"%s" is refused', (typed, message) => {
  expect(() => readNumber(typed)).toThrow(message);
});

test('a measured value is cut at its error, which is rounded up', () => {
  expect(formatMeasured(-0.056789, 0.00062)).toEqual(['−0.0568', '0.0007']);
  expect(formatMeasured(-0.00001, 0.002)).toEqual(['0.000', '0.002']);
});

test('neighbouring pixels of a deep zoom read differently', () => {
  const axis = { parameter: 'a', low: 0.5, high: 0.5000128, count: 129, log: false };
  expect([0.5000001, 0.5000002].map((value) => formatOnAxis(value, axis))).toEqual(['0.5000001', '0.5000002']);
});

test('a logarithmic axis has labels over 84 decades and within one', () => {
  const labels = (low: number, high: number) => ticksOf({ low, high, log: true }, 4).map(({ label }) => label);
  expect(labels(1e-84, 10)).toEqual(['1e−80', '1e−60', '1e−40', '1e−20', '1']);
  expect(labels(1.05, 1.45)).toEqual(['1.1', '1.2', '1.3', '1.4']);
});
