import { folded, signAt } from '../../model/ends.ts';
import type { System } from '../../model/system.ts';
import { bytes, integer, OPCODES, simd, unsigned, type Code, type Routine, type SimdName } from './binary.ts';
import { SLOT, type MemoryMap, type NodeTable } from './memory-map.ts';

export type Precision = 32 | 64;

/** Instructions that yield one SIMD value. */
export type Value = Code;

/**
 * The integer locals of every function. `node` is the byte offset of the current node, `vector` that of the vector
 * or stage with the `index` that the function was called for, and `other` that of another vector.
 */
const INTEGERS = ['index', 'node', 'vector', 'other'] as const;
type Integer = (typeof INTEGERS)[number];
/** The logarithm of a slot's alignment. */
const ALIGNMENT = bytes(4);

const get = (name: Integer): Code => OPCODES.localGet + bytes(INTEGERS.indexOf(name));
const assign = (name: Integer, value: Code): Code => value + OPCODES.localSet + bytes(INTEGERS.indexOf(name));
const advance = (name: Integer, by: number): Code => assign(name, get(name) + integer(by) + OPCODES.i32Add);
const AT_NODE = get('node');
const IN_OWN_VECTOR = AT_NODE + get('vector') + OPCODES.i32Add;
const IN_OTHER_VECTOR = AT_NODE + get('other') + OPCODES.i32Add;
const ZERO = integer(0);

/** What the functions of one module share. */
export class ModuleBuilder {
  /** Constants live in memory, where loading one is cheaper than building it. By value: its slot. */
  readonly constants = new Map<number, number>();

  constructor(
    readonly system: System,
    readonly memory: MemoryMap,
    readonly precision: Precision,
  ) {}

  constantSlot(value: number): number {
    if (!this.constants.has(value)) this.constants.set(value, this.memory.take(1));
    return this.constants.get(value)!;
  }
}

/** Writes one function. */
export class Assembler {
  private readonly body: Code[] = [];
  private locals = 0;

  /** The tables of index 0, and the slots from one index to the next. */
  private readonly indexed: { readonly tables: readonly NodeTable[]; readonly stride: number };

  /** A function may be called for a vector, of which the state is number 0, or for a stage. */
  constructor(
    readonly module: ModuleBuilder,
    private readonly calledFor?: 'vector' | 'stage',
  ) {
    const { vectors, trials, sheet, stages } = module.memory;
    this.indexed =
      calledFor === 'stage'
        ? { tables: Object.values(stages[0]!), stride: stages[1]!.state.start - stages[0]!.state.start }
        : { tables: [vectors, trials], stride: sheet };
  }

  op(name: SimdName, a: Code = '', b: Code = '', c: Code = ''): Value {
    return a + b + c + simd(name, this.module.precision);
  }

  add(a: Value, b: Value): Value {
    return this.op('add', a, b);
  }

  sub(a: Value, b: Value): Value {
    return this.op('sub', a, b);
  }

  mul(a: Value, b: Value): Value {
    return this.op('mul', a, b);
  }

  /** Term by term: a balanced sum would need more registers, and neighbouring nodes overlap anyway. */
  sum(terms: readonly Value[]): Value {
    return terms.length === 0 ? this.number(0) : terms.reduce((total, term) => this.add(total, term));
  }

  select(mask: Value, whereSet: Value, elsewhere: Value): Value {
    return this.op('bitselect', whereSet, elsewhere, mask);
  }

  /** Zero where the size is below the limit. */
  flushed(value: Value, limit: Value): Value {
    const held = this.hold(value);
    return this.op('andnot', held, this.op('lt', this.op('abs', held), limit));
  }

  number(value: number): Value {
    return this.load(this.module.constantSlot(value));
  }

  load(slot: number, base = ZERO): Value {
    return this.op('load', base) + ALIGNMENT + unsigned(slot * SLOT);
  }

  store(slot: number, value: Value, base = ZERO): void {
    this.body.push(this.op('store', base, value), ALIGNMENT, unsigned(slot * SLOT));
  }

  /** A table's column at the current node, or at a neighbour. */
  read(table: NodeTable, column: number, offset = 0): Value {
    return this.load(table.slot(column, offset), this.baseOf(table));
  }

  write(table: NodeTable, column: number, value: Value, offset = 0): void {
    this.store(table.slot(column, offset), value, this.baseOf(table));
  }

  /** Computes a value once, into a new local that `set` can change. */
  hold(value: Value): Value {
    const local = OPCODES.localGet + unsigned(INTEGERS.length + this.locals++);
    this.set(local, value);
    return local;
  }

  set(local: Value, value: Value): void {
    this.body.push(value, OPCODES.localSet, local.slice(OPCODES.localGet.length));
  }

  /** Runs the body for each node. Afterwards the current node is the first again. */
  eachNode(body: () => void, direction: 'forward' | 'backward' = 'forward'): void {
    const { nodes, fieldCount } = this.module.system;
    if (nodes === 1) return body();
    const stride = fieldCount * SLOT;
    const [first, step, end] =
      direction === 'forward' ? [0, stride, nodes * stride] : [(nodes - 1) * stride, -stride, -stride];
    this.body.push(assign('node', integer(first)), OPCODES.loop);
    body();
    this.body.push(advance('node', step), AT_NODE, integer(end), OPCODES.i32Ne, OPCODES.brIf, bytes(0), OPCODES.end);
    this.body.push(assign('node', ZERO));
  }

  /** Runs the body for each tangent before the function's own. It gets a reader of that tangent's fields. */
  eachEarlierTangent(body: (earlier: (field: number) => Value) => void): void {
    const { sheet, vectors } = this.module.memory;
    this.body.push(assign('other', integer(sheet * SLOT)), OPCODES.block, OPCODES.loop);
    this.body.push(get('other'), get('vector'), OPCODES.i32Eq, OPCODES.brIf, bytes(1));
    body((field) => this.load(vectors.slot(field), IN_OTHER_VECTOR));
    this.body.push(advance('other', sheet * SLOT), OPCODES.br, bytes(0), OPCODES.end, OPCODES.end);
  }

  /** Fills the halos with the other end of the ring, or with what a wall mirrors. */
  wrap(table: NodeTable): void {
    const { system, memory } = this.module;
    for (let depth = 1; depth <= memory.halo; depth++) {
      for (let field = 0; field < system.fieldCount; field++) {
        for (const node of [-depth, system.nodes + depth - 1]) {
          const value = this.read(table, field, folded(system, node));
          this.write(table, field, signAt(system, field, node) < 0 ? this.op('neg', value) : value, node);
        }
      }
    }
  }

  call(routine: number, index: number): void {
    this.body.push(integer(index), OPCODES.call, unsigned(routine));
  }

  finish(name: string): Routine {
    const takesInteger = this.calledFor !== undefined;
    const locate = assign('vector', get('index') + integer(this.indexed.stride * SLOT) + OPCODES.i32Mul);
    const locals = { i32: INTEGERS.length - Number(takesInteger), v128: this.locals };
    return { name, takesInteger, locals, body: locate + this.body.join('') };
  }

  /** The base address of a slot in a list that has one for each vector. */
  get vectorEntry(): Code {
    return get('index') + integer(SLOT) + OPCODES.i32Mul;
  }

  private baseOf(table: NodeTable): Code {
    return this.indexed.tables.includes(table) ? IN_OWN_VECTOR : AT_NODE;
  }
}
