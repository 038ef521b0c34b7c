import { isUniformConstant, USES, type Expr, type Graph } from './graph.ts';
import type { Operation } from './operations.ts';
import type { Stencils } from './stencils.ts';

/** A function of the model language. */
export interface Builtin {
  readonly arity: number;
  readonly needsRing?: boolean;
  /** Why these arguments will not do, if they will not. */
  refuse?(args: readonly Expr[]): string | false;
  build(g: Graph, stencils: Stencils, a: Expr, b: Expr, c: Expr): Expr;
}

const direct = (op: Operation, arity = 1): Builtin => ({ arity, build: (g, _, ...args) => g.apply(op, ...args) });
const unary = (build: (g: Graph, a: Expr) => Expr): Builtin => ({ arity: 1, build: (g, _, a) => build(g, a) });
const stencil = (build: (s: Stencils, a: Expr) => Expr): Builtin => ({
  arity: 1,
  needsRing: true,
  build: (_, s, a) => build(s, a),
});
const nestedMean = ([a]: readonly Expr[]): string | false =>
  (a!.uses & USES.mean) !== 0 && 'mean() and at() cannot be nested.';

const PLAIN = 'abs floor sqrt exp log sin cos tan asin acos atan sinh cosh tanh'.split(' ') as Operation[];

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ...PLAIN.map((op): [string, Builtin] => [op, direct(op)]),
  ['ln', direct('log')],
  ['min', direct('min', 2)],
  ['max', direct('max', 2)],
  ['mod', direct('mod', 2)],
  ['pow', direct('pow', 2)],
  ['if', direct('select', 3)],
  ['log10', unary((g, a) => g.scale(Math.LOG10E, g.apply('log', a)))],
  ['ceil', unary((g, a) => g.neg(g.apply('floor', g.neg(a))))],
  ['sign', unary((g, a) => g.sub(g.apply('less', g.zero, a), g.apply('less', a, g.zero)))],
  ['heav', unary((g, a) => g.sub(g.one, g.apply('less', a, g.zero)))],
  ['dx', stencil((s, a) => s.dx(a))],
  ['dxx', stencil((s, a) => s.dxx(a))],
  ['grad', stencil((s, a) => s.staggered(a))],
  ['div', stencil((s, a) => s.staggered(a))],
  ['avg', stencil((s, a) => s.average(a))],
  [
    'cellmean',
    {
      ...stencil((s, a) => s.cellMean(a)),
      refuse: ([a]) => (a!.uses & USES.state) !== 0 && 'cellmean() takes a function of position, not of the fields.',
    },
  ],
  ['mean', { ...unary((g, a) => g.mean(a)), needsRing: true, refuse: nestedMean }],
  [
    'at',
    {
      arity: 2,
      needsRing: true,
      refuse: (args) =>
        nestedMean(args) || (!isUniformConstant(args[1]!) && 'the position in at() must be a constant.'),
      build: (_, s, a, b) => s.at(a, b),
    },
  ],
]);
