import { d } from 'typegpu';

/** The largest type with arithmetic of its own is a 4 by 4 matrix. */
export const MOST_FIELDS = 16;

/** An f32 literal. */
export function float(value: number): string {
  const rounded = Math.fround(value);
  const digits = [1, 3, 7, 9].map((n) => Number(rounded.toPrecision(n))).find((x) => Math.fround(x) === rounded);
  return `${digits}f`;
}

export function unsigned(value: number): string {
  return `${value}u`;
}

export function list<T>(count: number, item: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => item(index));
}

const COMPONENTWISE: Record<string, (a: string, b: string) => string> = {
  times: (a, b) => `${a} * ${b}`,
  over: (a, b) => `${a} / ${b}`,
  atLeast: (a, b) => `step(${b}, ${a})`,
  sizes: (a) => `abs(${a})`,
  roots: (a) => `sqrt(${a})`,
};

/**
 * The WGSL type `Fields`: all fields at one node. It is a number, a vector or a matrix, so that shaders can add
 * and scale it with plain operators.
 */
export class FieldsType {
  /** How many columns a value has, and the type of one: the widest that a single load can fetch. */
  readonly columns: number;
  readonly Column: d.F32 | d.Vec2f | d.Vec3f | d.Vec4f;
  private readonly rows: number;

  constructor(readonly count: number) {
    this.columns = Math.ceil(count / 4);
    this.rows = Math.ceil(count / this.columns);
    this.Column = [d.f32, d.vec2f, d.vec3f, d.vec4f][this.rows - 1]!;
  }

  /** One field of a value. */
  field(value: string, f: number): string {
    if (this.count === 1) return value;
    return this.columns === 1 ? `${value}[${f}]` : `${value}[${Math.floor(f / this.rows)}][${f % this.rows}]`;
  }

  /** A value from its fields. A matrix may have room to spare. */
  of(fields: readonly string[], spare = '0f'): string {
    return `Fields(${list(this.columns * this.rows, (f) => fields[f] ?? spare).join(', ')})`;
  }

  declarations(): string {
    const { count, columns, rows } = this;
    const type = count === 1 ? 'f32' : columns === 1 ? `vec${rows}f` : `mat${columns}x${rows}f`;
    const byColumn = (apply: (a: string, b: string) => string): string =>
      columns === 1 ? apply('a', 'b') : `Fields(${list(columns, (c) => apply(`a[${c}]`, `b[${c}]`))})`;
    const componentwise = Object.entries(COMPONENTWISE).map(([name, apply]) => {
      return `fn ${name}(a: Fields${apply.length > 1 ? ', b: Fields' : ''}) -> Fields { return ${byColumn(apply)}; }`;
    });
    const products = list(count, (f) => `${this.field('a', f)} * ${this.field('b', f)}`);
    const largest = list(count, (f) => this.field('a', f)).reduce((most, next) => `max(${most}, ${next})`);
    return [
      `alias Fields = ${type};`,
      ...componentwise,
      `fn chosen(a: Fields, b: Fields, takeB: bool) -> Fields { return ${byColumn((a, b) => `select(${a}, ${b}, takeB)`)}; }`,
      `fn everyField(x: f32) -> Fields { return ${this.of([], 'x')}; }`,
      `fn inner(a: Fields, b: Fields) -> f32 { return ${products.join(' + ')}; }`,
      `fn largest(a: Fields) -> f32 { return ${largest}; }`,
    ].join('\n');
  }

  /** Two functions that move a value from and to memory, by fields or by columns. `place` names the i-th of those. */
  accessors(names: [string, string], parameters: string, by: 'field' | 'column', place: (i: number) => string): string {
    const places = list(by === 'field' ? this.count : this.columns, place);
    const column = (c: number): string => (this.columns === 1 ? 'values' : `values[${c}]`);
    const stores = places.map((to, i) => `${to} = ${by === 'field' ? this.field('values', i) : column(i)};`);
    return [
      `fn ${names[0]}(${parameters}) -> Fields { return ${by === 'field' ? this.of(places) : `Fields(${places})`}; }`,
      `fn ${names[1]}(${parameters}, values: Fields) { ${stores.join(' ')} }`,
    ].join('\n');
  }
}
