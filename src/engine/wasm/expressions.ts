import { isOperation, reachable, type Expr } from '../../model/graph.ts';
import type { Operation } from '../../model/operations.ts';
import type { Assembler, Value } from './assembler.ts';
import { bytes, integer, OPCODES } from './binary.ts';

/** Operations that SIMD lacks, and that are rare enough to borrow from JavaScript one lane at a time. */
export const BORROWED = ['pow', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const;
type Borrowed = (typeof BORROWED)[number];

/** Gives the leaves that differ from use to use: fields, rates, clocks and reductions. */
export type LeafReader = (leaf: Expr) => Value;

/** Emits the roots with their shared parts computed once. */
export function emitExpressions(asm: Assembler, roots: readonly Expr[], readLeaf: LeafReader): Value[] {
  const values = new Map<Expr, Value>();
  for (const expr of reachable(roots)) {
    const args = expr.args.map((arg) => values.get(arg)!);
    const value = isOperation(expr.op) ? operation(asm, expr.op, args) : (fixedLeaf(asm, expr) ?? readLeaf(expr));
    values.set(expr, asm.hold(value));
  }
  return roots.map((root) => values.get(root)!);
}

/** A constant, a scalar or a profile; undefined for any other expression. */
export function fixedLeaf(asm: Assembler, { op, value }: Expr): Value | undefined {
  const { memory } = asm.module;
  if (op === 'const') return asm.number(value);
  if (op === 'scalar') return asm.load(memory.scalars + value);
  return op === 'profile' ? asm.read(memory.profiles, value) : undefined;
}

function operation(asm: Assembler, op: Operation, args: readonly Value[]): Value {
  const [a = '', b = '', c = ''] = args;
  switch (op) {
    case 'min':
    case 'max':
      return asm.op(`p${op}`, a, b);
    case 'less':
    case 'equal':
      return asm.op('and', asm.op(op === 'less' ? 'lt' : 'eq', a, b), asm.number(1));
    case 'select':
      return asm.select(asm.op('ne', a, asm.number(0)), b, c);
    case 'mod':
      return asm.sub(a, asm.mul(b, asm.op('floor', asm.op('div', a, b))));
    case 'exp':
      return exponential(asm, a);
    default:
      return isBorrowed(op) ? borrowed(asm, op, args) : asm.op(op, a, b);
  }
}

function isBorrowed(op: Operation): op is Borrowed {
  return BORROWED.some((name) => name === op);
}

function borrowed(asm: Assembler, op: Borrowed, args: readonly Value[]): Value {
  const single = asm.module.precision === 32;
  let result = args[0]!;
  for (let lane = 0; lane < (single ? 4 : 2); lane++) {
    const taken = args.map((arg) => asm.op('extractLane', arg) + bytes(lane) + (single ? OPCODES.promote : ''));
    const call = taken.join('') + OPCODES.call + bytes(BORROWED.indexOf(op)) + (single ? OPCODES.demote : '');
    result = asm.op('replaceLane', result, call) + bytes(lane);
  }
  return result;
}

const FORMATS = {
  32: { mantissa: 23, bias: 127, lowest: -80, highest: 88.7, degree: 7 },
  64: { mantissa: 52, bias: 1023, lowest: -690, highest: 709.7, degree: 13 },
} as const;

/** ln 2 in two parts, the first short enough that its multiples are exact. */
const LN2_HIGH = 0.693359375;
const LN2_LOW = -2.1219444005469057e-4;

/** e^x as 2^n·e^r with |r| ≤ ln 2/2. It goes to zero early, short of the denormals. */
function exponential(asm: Assembler, x: Value): Value {
  const { mantissa, bias, lowest, highest, degree } = FORMATS[asm.module.precision];
  const clamped = asm.hold(asm.op('pmin', asm.op('pmax', x, asm.number(lowest)), asm.number(highest)));
  // Adding this leaves n + bias, rounded, in the lowest bits.
  const rounder = asm.number(1.5 * 2 ** mantissa + bias);
  const biased = asm.hold(asm.add(asm.mul(clamped, asm.number(Math.LOG2E)), rounder));
  const n = asm.hold(asm.sub(biased, rounder));
  const r = asm.hold(asm.sub(asm.sub(clamped, asm.mul(n, asm.number(LN2_HIGH))), asm.mul(n, asm.number(LN2_LOW))));
  const square = asm.hold(asm.mul(r, r));
  const coefficient = (k: number): number => (k <= 1 ? 1 : coefficient(k - 1) / k);
  // The Taylor series in pairs of terms, which halves the chain of dependent operations.
  const from = (k: number): Value => {
    const pair = asm.add(asm.number(coefficient(k)), asm.mul(r, asm.number(coefficient(k + 1))));
    return k + 1 < degree ? asm.add(pair, asm.mul(square, from(k + 2))) : pair;
  };
  const power = asm.op('shl', biased, integer(mantissa));
  return asm.op('andnot', asm.mul(from(0), power), asm.op('lt', x, asm.number(lowest)));
}
