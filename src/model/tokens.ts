import { InputError, type Place } from './errors.ts';

export interface Token extends Place {
  readonly kind: 'number' | 'name' | 'string' | 'symbol' | 'end';
  readonly text: string;
}

/** What word processors and PDFs put in place of ASCII. One character each, so columns stay true. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u2010-\u2015\u2212]/g, '-'],
  [/[\u00b7\u00d7\u2217\u2219\u22c5]/g, '*'],
  [/[\u2044\u2215\u00f7]/g, '/'],
  [/[\u2019\u2032\u00b4]/g, "'"],
  [/[\u201c\u201d\u201e]/g, '"'],
  [/[\u200b-\u200d\u2060]/g, ' '],
];

const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['number', /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y],
  ['name', /[\p{L}_][\p{L}\p{M}\d_]*/uy],
  ['string', /"[^"]*"/y],
  ['symbol', /\.\.|\*\*|[<>=!]=|[-+*/^()[\],=<>']/y],
];

/** The tokens of one line, up to its comment. */
export function tokenize(original: string, line: number): Token[] {
  const text = LOOKALIKES.reduce((result, [pattern, ascii]) => result.replace(pattern, ascii), original);
  const tokens: Token[] = [];
  let at = 0;
  while (at < text.length && text[at] !== '#') {
    if (/\s/.test(text[at]!)) {
      at++;
      continue;
    }
    const token = tokenAt(text, at, line);
    const end = at + token.text.length;
    tokens.push(token.kind === 'string' ? { ...token, text: original.slice(at + 1, end - 1) } : token);
    at = end;
  }
  return tokens;
}

function tokenAt(text: string, at: number, line: number): Token {
  const place = { line, column: at + 1 };
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) return { kind, text: match[0], ...place };
  }
  if (text[at] === '"') throw new InputError('this quotation is never closed.', place);
  const code = text.codePointAt(at)!;
  const hex = code.toString(16).toUpperCase().padStart(4, '0');
  throw new InputError(`unexpected character ${JSON.stringify(String.fromCodePoint(code))} (U+${hex}).`, place);
}

/** A cursor over the tokens of one statement. */
export class TokenReader {
  private index = 0;
  private readonly end: Token;

  constructor(private readonly tokens: readonly Token[]) {
    const last = tokens.at(-1) ?? { line: 1, column: 1, text: '' };
    this.end = { kind: 'end', text: '', line: last.line, column: last.column + last.text.length };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.index++] ?? this.end;
  }

  /** Whether the token is this symbol or word. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && token.kind !== 'string';
  }

  accept(text: string): boolean {
    const found = this.sees(text);
    if (found) this.index++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  name(what: string): Token {
    return this.peek().kind === 'name' ? this.next() : this.fail(what);
  }

  /** Items separated by commas. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  finish(): void {
    const { kind } = this.peek();
    if (kind === 'end') return;
    const operand = kind === 'name' || kind === 'number' || this.sees('(');
    this.fail('the end of the line', operand ? ' Is a "*" missing?' : '');
  }

  fail(expected: string, hint = ''): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the line ends' : `found "${token.text}"`;
    throw new InputError(`expected ${expected}, but ${found}.${hint}`, token);
  }
}
