import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Engine } from '../../../src/engine/engine.ts';
import { openGpuEngine } from '../../../src/engine/gpu/gpu-engine.ts';
import { nodeGpu } from '../../../src/engine/gpu/node-gpu.ts';
import { reachable } from '../../../src/model/graph.ts';
import { OPERATIONS } from '../../../src/model/operations.ts';
import { legOf, systemOf } from './legs.ts';

const UNARY = 'abs floor sqrt exp log sin cos tan asin acos atan sinh cosh tanh'.split(
  ' ',
) as (keyof typeof OPERATIONS)[];

const EXPRESSIONS: Record<string, (x: number, y: number) => number> = {
  ...Object.fromEntries(UNARY.map((op) => [`${op}(x)`, (x: number) => OPERATIONS[op](x, 0, 0)])),
  'x + y': (x, y) => x + y,
  'x - y': (x, y) => x - y,
  '-x': (x) => -x,
  'x^y': Math.pow,
  'mod(x, y)': (x, y) => OPERATIONS.mod(x, y),
  'min(x, y)': Math.min,
  'max(x, y)': Math.max,
  'if(x == y, 1, 2)': (x, y) => (x === y ? 1 : 2),
  'if(x > 0, log(x), sqrt(-x))': (x) => (x > 0 ? Math.log(x) : Math.sqrt(-x)),
  '1/(1 + exp(x))': (x) => 1 / (1 + Math.exp(x)),
  'exp(-x^2-y^2)': (x, y) => Math.exp(-x * x - y * y),
  'y^-2*x': (x, y) => x / (y * y),
  '3/x^2': (x) => 3 / (x * x),
  '1/2*x': (x) => x / 2,
  '(-2)^2*x': (x) => 4 * x,
  'x^3': (x) => x ** 3,
  // Constants beyond float32 would not compile as literals.
  'if(y > 1e9, 1e300*x + 1e17*(1e17*(1e17*y + 1) + 1), 1e-300*x + 7)': () => 7,
};

const SIZES = [1e-6, 0.3, 0.5, 0.75, 1, 2, 3, 6, 9.5, 100, 12345.678, 3e9];
const XS = [0, ...SIZES.flatMap((x) => [Math.fround(x), Math.fround(-x)])];
const YS = [-3, -0.5, 0, 2, 3];

/** Where float32 itself cannot do better. */
const EXCUSED: Record<string, (x: number) => boolean> = { 'mod(x, y)': (x) => Math.abs(x) > 1e7 };

describe('on the GPU', () => {
  const names = Object.keys(EXPRESSIONS);
  const system = systemOf(
    ["x' = 0", "y' = 0", 'init x = 1, y = 1', ...names.map((text, i) => `observe o${i} = ${text}`)].join('\n'),
  );
  const points = XS.flatMap((x) => YS.map((y) => [x, y] as const));
  let engine: Engine;
  let gauges: Float64Array[];

  beforeAll(async () => {
    engine = await openGpuEngine(system, await nodeGpu());
    const legs = points.map((point) => legOf(system, { time: 1, firstStep: 1, vectors: Float64Array.from(point) }));
    gauges = (await Promise.all(legs.map((leg) => engine.run(leg)))).map((record) => record.gauges);
  });
  afterAll(() => engine.close());

  test('every operation is among those tried', () => {
    const used = reachable(system.program.reductions.map(({ expr }) => expr)).map(({ op }) => op);
    expect(used).toEqual(expect.arrayContaining(Object.keys(OPERATIONS)));
  });

  test.each(names)('%s is as in mathematics', (text) => {
    // The mean over the second block.
    const { count, observables } = system.program.gauges;
    const at = 3 * (count + observables[names.indexOf(text)]!);
    const wrong = points.flatMap(([x, y], i) => {
      const [actual, expected] = [gauges[i]![at]!, EXPRESSIONS[text]!(x, y)];
      return isClose(actual, expected) || EXCUSED[text]?.(x) ? [] : { x, y, actual, expected };
    });
    expect(wrong).toEqual([]);
  });
});

function isClose(actual: number, expected: number): boolean {
  if (Number.isNaN(expected)) return Number.isNaN(actual);
  if (Math.abs(expected) > 1e38) return actual * Math.sign(expected) > 1e38;
  // The exponential magnifies its argument's rounding by the logarithm of its result.
  const magnification = 1 + Math.min(80, Math.abs(Math.log(Math.abs(expected))));
  return Math.abs(actual - expected) <= 5e-7 * magnification * Math.abs(expected) + 1e-30;
}
