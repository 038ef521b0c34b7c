import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { OPERATIONS, type Operation } from './operations.ts';

/** What an expression depends on, as bits. */
export const USES = { input: 1, position: 2, time: 4, state: 8, mean: 16, noise: 32 } as const;

const LEAF_USES = {
  const: 0,
  /** A parameter, or a tuning value that follows the parameters. */
  input: USES.input,
  /** The number of nodes. */
  nodes: USES.input,
  position: USES.position,
  noise: USES.position | USES.noise,
  time: USES.time,
  field: USES.state,
  /** The time derivative of a field. */
  rate: USES.state,
  // The rest appear only in kernel programs (program.ts).
  scalar: USES.input,
  profile: USES.position,
  clock: USES.time,
  reduced: USES.mean,
} as const;

export type Leaf = keyof typeof LEAF_USES;

/** A node of an expression graph. Equal expressions are the same object, and ids rise from leaves to roots. */
export interface Expr {
  readonly id: number;
  readonly op: Leaf | Operation | 'mean';
  readonly args: readonly Expr[];
  /** A constant's value, or the index of another leaf. */
  readonly value: number;
  /** How many nodes along the ring a leaf is read. */
  readonly offset: number;
  readonly uses: number;
}

export function isOperation(op: Expr['op']): op is Operation {
  return Object.hasOwn(OPERATIONS, op);
}

/** Depends on nothing but parameters. */
export function isUniformConstant(expr: Expr): boolean {
  return (expr.uses & ~USES.input) === 0;
}

/** Everything that the roots depend on, arguments before their users. Nothing below `stop` is visited. */
export function reachable(roots: readonly Expr[], stop?: (expr: Expr) => boolean): Expr[] {
  const seen = new Set<Expr>(roots);
  for (const expr of seen) if (!stop?.(expr)) for (const arg of expr.args) seen.add(arg);
  return [...seen].sort((a, b) => a.id - b.id);
}

const LARGEST_EXPANDED_POWER = 32;

/** Builds expressions, sharing equal ones and dropping trivial operations. */
export class Graph {
  private readonly known = new Map<string, Expr>();
  readonly zero: Expr;
  readonly one: Expr;

  constructor() {
    this.zero = this.number(0);
    this.one = this.number(1);
  }

  number(value: number): Expr {
    return this.leaf('const', value);
  }

  leaf(op: Leaf, value = 0, offset = 0): Expr {
    return this.intern(op, [], value, offset, LEAF_USES[op]);
  }

  /** The mean over the ring. */
  mean(arg: Expr): Expr {
    if (!(arg.uses & (USES.state | USES.position))) return arg;
    return this.intern('mean', [arg], 0, 0, USES.mean | (arg.uses & (USES.time | USES.noise)));
  }

  apply(op: Operation, ...args: Expr[]): Expr {
    if (args.every((arg) => arg.op === 'const')) {
      const [a = 0, b = 0, c = 0] = args.map((arg) => arg.value);
      return this.number(OPERATIONS[op](a, b, c));
    }
    if (op === 'add' || op === 'mul') args.sort((a, b) => a.id - b.id);
    const uses = args.reduce((bits, arg) => bits | arg.uses, 0);
    return this.simplified(op, args) ?? this.intern(op, args, 0, 0, uses);
  }

  add(a: Expr, b: Expr): Expr {
    return this.apply('add', a, b);
  }

  sub(a: Expr, b: Expr): Expr {
    return this.apply('sub', a, b);
  }

  mul(a: Expr, b: Expr): Expr {
    return this.apply('mul', a, b);
  }

  div(a: Expr, b: Expr): Expr {
    return this.apply('div', a, b);
  }

  neg(a: Expr): Expr {
    return this.apply('neg', a);
  }

  scale(factor: number, a: Expr): Expr {
    return this.mul(this.number(factor), a);
  }

  sum(terms: readonly Expr[]): Expr {
    return terms.reduce((total, term) => this.add(total, term), this.zero);
  }

  /** Rebuilds an expression from the leaves up. `change` sees each node with its rebuilt arguments. */
  rewrite(root: Expr, change: (expr: Expr, args: Expr[]) => Expr | undefined, stop?: (expr: Expr) => boolean): Expr {
    const rebuilt = new Map<Expr, Expr>();
    for (const expr of reachable([root], stop)) {
      const args = stop?.(expr) ? [...expr.args] : expr.args.map((arg) => rebuilt.get(arg)!);
      rebuilt.set(expr, change(expr, args) ?? this.withArgs(expr, args));
    }
    return rebuilt.get(root)!;
  }

  private withArgs(expr: Expr, args: Expr[]): Expr {
    if (args.every((arg, i) => arg === expr.args[i])) return expr;
    return isOperation(expr.op) ? this.apply(expr.op, ...args) : this.mean(args[0]!);
  }

  private simplified(op: Operation, args: readonly Expr[]): Expr | undefined {
    const { zero, one } = this;
    const [a = zero, b = zero, c = zero] = args;
    switch (op) {
      case 'add':
        if (a === zero) return b;
        if (a.op === 'neg') return this.sub(b, a.args[0]!);
        return b.op === 'neg' ? this.sub(a, b.args[0]!) : undefined;
      case 'sub':
        if (a === b) return zero;
        if (b === zero) return a;
        if (a === zero) return this.neg(b);
        return b.op === 'neg' ? this.add(a, b.args[0]!) : undefined;
      case 'mul':
        return a === zero ? zero : a === one ? b : (this.merged(a, b) ?? this.merged(b, a));
      case 'div':
        if (a === zero || b === one) return a;
        return isUniformConstant(b) && !isUniformConstant(a) ? this.mul(this.div(one, b), a) : undefined;
      case 'neg':
        return a.op === 'neg' ? a.args[0] : undefined;
      case 'pow':
        return b.op === 'const' ? this.constantPower(a, b.value) : undefined;
      case 'select':
        return b === c ? b : a.op === 'const' ? (a === zero ? c : b) : undefined;
      default:
        return undefined;
    }
  }

  /** k·(m·u) as (k·m)·u, so that a kernel multiplies once by a constant worked out beforehand. */
  private merged(factor: Expr, rest: Expr): Expr | undefined {
    if (!isUniformConstant(factor) || isUniformConstant(rest)) return undefined;
    if (rest.op === 'neg') return this.mul(this.neg(factor), rest.args[0]!);
    const inner = rest.op === 'mul' ? rest.args.findIndex(isUniformConstant) : -1;
    return inner < 0 ? undefined : this.mul(this.mul(factor, rest.args[inner]!), rest.args[1 - inner]!);
  }

  /** Whole powers become products: they are exact for a negative base, which a GPU's pow is not. */
  private constantPower(base: Expr, exponent: number): Expr | undefined {
    if (exponent === 0.5) return this.apply('sqrt', base);
    if (!Number.isInteger(exponent) || Math.abs(exponent) > LARGEST_EXPANDED_POWER) return undefined;
    if (exponent === 0) return this.one;
    if (exponent < 0) return this.div(this.one, this.constantPower(base, -exponent)!);
    const half = this.constantPower(base, exponent >> 1)!;
    return this.mul(this.mul(half, half), exponent % 2 ? base : this.one);
  }

  private intern(op: Expr['op'], args: readonly Expr[], value: number, offset: number, uses: number): Expr {
    const key = `${op} ${value} ${offset} ${args.map((arg) => arg.id).join()}`;
    let expr = this.known.get(key);
    if (!expr) {
      if (this.known.size >= LIMITS.operations) {
        throw new InputError(`The model expands to more than ${LIMITS.operations} operations.`);
      }
      expr = { id: this.known.size, op, args, value: value + 0, offset: offset + 0, uses };
      this.known.set(key, expr);
    }
    return expr;
  }
}
