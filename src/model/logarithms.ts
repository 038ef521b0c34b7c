import { USES, type Expr, type Graph } from './graph.ts';
import type { Model } from './model.ts';

/** An expression of densities, rewritten for the stored state, where some fields are logarithms. */
export function inStoredFields({ fields, scope }: Model, expr: Expr): Expr {
  const g = scope.graph;
  return g.rewrite(expr, (leaf) => (leaf.op === 'field' && fields[leaf.value]!.log ? g.apply('exp', leaf) : undefined));
}

/** The right-hand side of each stored field: u' as written, or u'/u for a logarithm. */
export function storedRates(model: Model): Expr[] {
  return model.fields.map(({ log, rate }, field) =>
    log ? perCapita(model, rate, field) : inStoredFields(model, rate),
  );
}

/** rate/u, cancelled term by term, so that it stays exact when u underflows. */
function perCapita(model: Model, rate: Expr, field: number): Expr {
  const g: Graph = model.scope.graph;
  const own = g.leaf('field', field);
  const stored = (expr: Expr): Expr => inStoredFields(model, expr);
  const divide = memoized((expr): Expr => {
    const [a = expr, b = expr] = expr.args;
    if (expr.op === 'field' && model.fields[expr.value]!.log) return g.apply('exp', g.sub(expr, own));
    if (expr.op === 'add' || expr.op === 'sub') return g.apply(expr.op, divide(a), divide(b));
    if (expr.op === 'neg') return g.neg(divide(a));
    if (expr.op === 'div') return g.div(divide(a), stored(b));
    if (expr.op === 'select') return g.apply('select', stored(a), divide(b), divide(expr.args[2]!));
    if (expr.op === 'pow' && a === own) return g.apply('exp', g.mul(g.sub(stored(b), g.one), own));
    if (expr.op === 'mul') return fitness(a) >= fitness(b) ? g.mul(divide(a), stored(b)) : g.mul(stored(a), divide(b));
    return g.mul(stored(expr), g.apply('exp', g.neg(own)));
  });
  // Which factor of a product takes the division best: 3 if it cancels outright, 0 if it holds no field.
  const fitness = memoized((expr): number => {
    const [a = expr, b = expr] = expr.args;
    if (!(expr.uses & USES.state)) return 0;
    if (expr.op === 'field') return expr === own ? 3 : model.fields[expr.value]!.log ? 2 : 1;
    if (expr.op === 'add' || expr.op === 'sub') return Math.max(1, Math.min(fitness(a), fitness(b)));
    if (expr.op === 'mul') return Math.max(fitness(a), fitness(b));
    return expr.op === 'neg' || expr.op === 'div' || (expr.op === 'pow' && a === own) ? fitness(a) : 1;
  });
  return divide(rate);
}

function memoized<T>(compute: (expr: Expr) => T): (expr: Expr) => T {
  const known = new Map<Expr, T>();
  return (expr) => {
    if (!known.has(expr)) known.set(expr, compute(expr));
    return known.get(expr)!;
  };
}
