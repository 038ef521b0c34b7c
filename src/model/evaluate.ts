import { isOperation, reachable, USES, type Expr } from './graph.ts';
import { OPERATIONS } from './operations.ts';

/** Where an expression is evaluated. State vectors hold node after node, each with all its fields. */
export interface Context {
  readonly inputs: ArrayLike<number>;
  readonly nodes: number;
  readonly spacing: number;
  readonly fieldCount: number;
  readonly time?: number;
  readonly state?: ArrayLike<number>;
  /** Noise of a stream at a node, counted from 0. */
  readonly noise?: (stream: number, node: number) => number;
}

interface Instruction {
  readonly expr: Expr;
  readonly slot: number;
  readonly operate: ((a: number, b: number, c: number) => number) | undefined;
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

/** Interprets expressions in float64. It serves set-up and analysis; engines compile instead. */
export class Evaluator {
  private readonly values: Float64Array;
  private readonly outputs: number[];
  /** What is the same at every node, what is not, and what waits for a mean. */
  private readonly uniform: Instruction[] = [];
  private readonly local: Instruction[] = [];
  private readonly means: Instruction[] = [];
  private readonly derived: Instruction[] = [];

  constructor(roots: readonly Expr[]) {
    const order = reachable(roots);
    const slots = new Map(order.map((expr, slot) => [expr, slot]));
    order.forEach((expr, slot) => {
      const [a = 0, b = 0, c = 0] = expr.args.map((arg) => slots.get(arg)!);
      const operate = isOperation(expr.op) ? OPERATIONS[expr.op] : undefined;
      this.listFor(expr).push({ expr, slot, operate, a, b, c });
    });
    this.values = new Float64Array(order.length);
    this.outputs = roots.map((root) => slots.get(root)!);
  }

  /** Every root at every node, node after node. */
  perNode(context: Context, into: Float64Array = new Float64Array(context.nodes * this.outputs.length)): Float64Array {
    const { outputs, values } = this;
    this.run(this.uniform, context, 0);
    for (let node = 0, at = 0; node < context.nodes; node++) {
      this.run(this.local, context, node);
      for (const slot of outputs) into[at++] = values[slot]!;
    }
    return into;
  }

  /** Roots that have one value for the whole system. */
  whole(context: Context): number[] {
    const { values, means } = this;
    this.run(this.uniform, context, 0);
    for (const { slot } of means) values[slot] = 0;
    for (let node = 0; node < context.nodes && this.local.length > 0; node++) {
      this.run(this.local, context, node);
      for (const { slot, a } of means) values[slot]! += values[a]! / context.nodes;
    }
    this.run(this.derived, context, 0);
    return this.outputs.map((slot) => values[slot]!);
  }

  private listFor({ op, uses }: Expr): Instruction[] {
    if (op === 'mean') return this.means;
    if (uses & USES.mean) return this.derived;
    return uses & (USES.state | USES.position) ? this.local : this.uniform;
  }

  private run(instructions: readonly Instruction[], context: Context, node: number): void {
    const { values } = this;
    for (const { expr, slot, operate, a, b, c } of instructions) {
      values[slot] = operate ? operate(values[a]!, values[b]!, values[c]!) : leafValue(expr, context, node);
    }
  }
}

function leafValue({ op, value, offset }: Expr, context: Context, node: number): number {
  const { nodes } = context;
  const wrapped = offset === 0 ? node : (((node + offset) % nodes) + nodes) % nodes;
  switch (op) {
    case 'const':
      return value;
    case 'input':
      return context.inputs[value]!;
    case 'nodes':
      return nodes;
    case 'time':
      return context.time ?? 0;
    case 'field':
      return context.state![wrapped * context.fieldCount + value]!;
    case 'position':
      // Nodes stand at h, 2h, …, the length; what lies past the last one wraps round.
      return (wrapped > nodes - 1 ? wrapped + 1 - nodes : wrapped + 1) * context.spacing;
    case 'noise':
      return context.noise!(value, wrapped);
    default:
      throw new Error(`A "${op}" leaf has no value outside a kernel.`);
  }
}
