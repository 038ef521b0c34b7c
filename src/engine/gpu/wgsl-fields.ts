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
  larger: (a, b) => `max(${a}, ${b})`,
  atLeast: (a, b) => `step(${b}, ${a})`,
  sizes: (a) => `abs(${a})`,
  roots: (a) => `sqrt(${a})`,
  binaryLogs: (a) => `log2(${a})`,
  powersOfTwo: (a) => `exp2(${a})`,
};

/**
 * The WGSL type `Fields`: all fields at one node. It is a number, a vector or a matrix, so that shaders can add
 * and scale it with plain operators.
 */
export class FieldsType {
  private readonly columns: number;
  private readonly rows: number;

  constructor(readonly count: number) {
    this.columns = Math.ceil(count / 4);
    this.rows = Math.ceil(count / this.columns);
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
    const componentwise = Object.entries(COMPONENTWISE).map(([name, apply]) => {
      const body = columns === 1 ? apply('a', 'b') : `Fields(${list(columns, (c) => apply(`a[${c}]`, `b[${c}]`))})`;
      return `fn ${name}(a: Fields${apply.length > 1 ? ', b: Fields' : ''}) -> Fields { return ${body}; }`;
    });
    const products = list(count, (f) => `${this.field('a', f)} * ${this.field('b', f)}`);
    const largest = list(count, (f) => this.field('a', f)).reduce((most, next) => `max(${most}, ${next})`);
    return [
      `alias Fields = ${type};`,
      ...componentwise,
      `fn everyField(x: f32) -> Fields { return ${this.of([], 'x')}; }`,
      `fn inner(a: Fields, b: Fields) -> f32 { return ${products.join(' + ')}; }`,
      `fn largest(a: Fields) -> f32 { return ${largest}; }`,
    ].join('\n');
  }

  /** Two functions that move a value from and to an array of floats. `place` names the float of field f. */
  accessors([read, write]: [string, string], parameters: string, place: (f: number) => string): string {
    const stores = list(this.count, (f) => `${place(f)} = ${this.field('values', f)};`);
    return [
      `fn ${read}(${parameters}) -> Fields { return ${this.of(list(this.count, place))}; }`,
      `fn ${write}(${parameters}, values: Fields) { ${stores.join(' ')} }`,
    ].join('\n');
  }
}
