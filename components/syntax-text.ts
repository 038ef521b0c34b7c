import type { Operator, Syntax } from '../src/model/syntax.ts';

const BINDING: Partial<Record<Operator, number>> = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 4 };
const NEGATION = 3;
const ATOM = 5;

/** An expression as model text, in brackets if it binds less tightly than `least`. */
export function syntaxText(syntax: Syntax, least = 0): string {
  const bracketed = (inner: string, binding: number): string => (binding < least ? `(${inner})` : inner);
  switch (syntax.kind) {
    case 'number':
      return String(syntax.value);
    case 'name':
      return syntax.name;
    case 'call':
      return `${syntax.name}(${syntax.args.map((arg) => syntaxText(arg)).join(', ')})`;
    case 'neighbour':
      return `${syntaxText(syntax.operand, ATOM)}[${syntax.offset < 0 ? '' : '+'}${syntax.offset}]`;
    case 'negate':
      return bracketed(`-${syntaxText(syntax.operand, NEGATION + 1)}`, NEGATION);
    case 'binary': {
      const { operator, left, right } = syntax;
      const binding = BINDING[operator] ?? 0;
      const sides = [syntaxText(left, operator === '^' ? ATOM : binding), syntaxText(right, binding + 1)];
      return bracketed(sides.join(binding < 2 ? ` ${operator} ` : operator), binding);
    }
  }
}
