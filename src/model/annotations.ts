import { InputError } from './errors.ts';
import { Evaluator } from './evaluate.ts';
import { USES, type Expr } from './graph.ts';
import type { Model } from './model.ts';
import type { Scope } from './scope.ts';
import type { ModelSyntax } from './statements.ts';

/** A relation between parameters under which the model is special. */
export interface Condition {
  readonly label: string;
  readonly sides: readonly [Expr, Expr];
}

/** The name of any equilibrium at which just these density fields, ascending, are present. */
export interface NamedEquilibrium {
  readonly name: string;
  readonly present: readonly number[];
}

export interface ConditionState {
  readonly label: string;
  readonly left: number;
  readonly right: number;
  readonly holds: boolean;
}

/** Axis values are rounded to twelve digits. */
const EQUAL = 1e-10;

export function readConditions({ conditions }: ModelSyntax, scope: Scope): Condition[] {
  return conditions.map(({ sides: [left, right], label }) => ({
    label,
    sides: [scope.lower(left, 'a condition', USES.input), scope.lower(right, 'a condition', USES.input)],
  }));
}

export function readEquilibria({ equilibria }: ModelSyntax, fields: Model['fields']): NamedEquilibrium[] {
  const named: NamedEquilibrium[] = [];
  for (const { name, present: tokens } of equilibria) {
    const indices = tokens.map((token) => {
      const index = fields.findIndex((field) => field.density && field.name === token.text);
      if (index < 0) throw new InputError(`"${token.text}" is not a density field.`, token);
      return index;
    });
    const present = [...new Set(indices)].sort((a, b) => a - b);
    const twin = named.find((other) => other.present.join() === present.join());
    if (twin) throw new InputError(`${name.text} has the same fields present as ${twin.name}.`, name);
    named.push({ name: name.text, present });
  }
  return named;
}

/** Both sides of each of the model's conditions at these parameters. */
export function conditionsAt({ conditions }: Model, inputs: ArrayLike<number>, nodes: number): ConditionState[] {
  return conditions.map(({ label, sides }) => {
    const [left = NaN, right = NaN] = new Evaluator(sides).whole({ inputs, nodes, spacing: 1, fieldCount: 0 });
    return { label, left, right, holds: Math.abs(left - right) <= EQUAL * Math.max(Math.abs(left), Math.abs(right)) };
  });
}
