import { reachable, type Expr, type Graph } from './graph.ts';

/** Forward-mode derivative: how `root` changes when each leaf changes by `seed(leaf)`. */
export function differentiate(g: Graph, root: Expr, seed: (leaf: Expr) => Expr): Expr {
  const changes = new Map<Expr, Expr>();
  for (const expr of reachable([root])) {
    const d = expr.args.map((arg) => changes.get(arg)!);
    if (d.length === 0) changes.set(expr, seed(expr));
    else changes.set(expr, d.every((change) => change === g.zero) ? g.zero : chainRule(g, expr, d));
  }
  return changes.get(root)!;
}

export function partial(g: Graph, root: Expr, leaf: Expr): Expr {
  return differentiate(g, root, (candidate) => (candidate === leaf ? g.one : g.zero));
}

function chainRule(g: Graph, y: Expr, d: readonly Expr[]): Expr {
  const [a = g.zero, b = g.zero] = y.args;
  const [da = g.zero, db = g.zero, dc = g.zero] = d;
  const oneMinusSquare = (x: Expr): Expr => g.sub(g.one, g.mul(x, x));
  switch (y.op) {
    case 'add':
      return g.add(da, db);
    case 'sub':
      return g.sub(da, db);
    case 'neg':
      return g.neg(da);
    case 'mean':
      return g.mean(da);
    case 'mul':
      return g.add(g.mul(da, b), g.mul(a, db));
    case 'div':
      return g.div(g.sub(da, g.mul(y, db)), b);
    case 'pow':
      return g.add(g.mul(da, g.mul(b, g.apply('pow', a, g.sub(b, g.one)))), g.mul(db, g.mul(y, g.apply('log', a))));
    case 'mod':
      return g.sub(da, g.mul(db, g.apply('floor', g.div(a, b))));
    case 'min':
      return g.apply('select', g.apply('less', b, a), db, da);
    case 'max':
      return g.apply('select', g.apply('less', a, b), db, da);
    case 'select':
      return g.apply('select', a, db, dc);
    case 'abs':
      return g.apply('select', g.apply('less', a, g.zero), g.neg(da), da);
    case 'sqrt':
      return g.div(g.scale(0.5, da), y);
    case 'exp':
      return g.mul(da, y);
    case 'log':
      return g.div(da, a);
    case 'sin':
      return g.mul(da, g.apply('cos', a));
    case 'cos':
      return g.neg(g.mul(da, g.apply('sin', a)));
    case 'tan':
      return g.mul(da, g.add(g.one, g.mul(y, y)));
    case 'asin':
      return g.div(da, g.apply('sqrt', oneMinusSquare(a)));
    case 'acos':
      return g.neg(g.div(da, g.apply('sqrt', oneMinusSquare(a))));
    case 'atan':
      return g.div(da, g.add(g.one, g.mul(a, a)));
    case 'sinh':
      return g.mul(da, g.apply('cosh', a));
    case 'cosh':
      return g.mul(da, g.apply('sinh', a));
    case 'tanh':
      return g.mul(da, oneMinusSquare(y));
    default:
      // Comparisons and floor are flat wherever they have a derivative.
      return g.zero;
  }
}
