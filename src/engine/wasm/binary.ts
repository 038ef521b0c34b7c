/**
 * The few parts of WebAssembly's binary format that a kernel uses. Going through its text format took most of a
 * worker's start, and so of the wait for the first pixel.
 */

/** Bytes, one a character: joining strings is quick before any code is warm. An instruction follows its operands. */
export type Code = string;

export const bytes: (...values: number[]) => Code = String.fromCharCode;

const TYPES = { i32: '\x7f', f64: '\x7c', v128: '\x7b' } as const;

export const OPCODES = {
  block: '\x02\x40',
  loop: '\x03\x40',
  end: '\x0b',
  br: '\x0c',
  brIf: '\x0d',
  call: '\x10',
  localGet: '\x20',
  localSet: '\x21',
  i32Const: '\x41',
  i32Eq: '\x46',
  i32Ne: '\x47',
  i32Add: '\x6a',
  i32Mul: '\x6c',
  demote: '\xb6',
  promote: '\xbb',
} as const;

/** The number of each SIMD instruction, for lanes of 32 bits and of 64. */
const SIMD = {
  load: [0x00, 0x00],
  store: [0x0b, 0x0b],
  extractLane: [0x1f, 0x21],
  replaceLane: [0x20, 0x22],
  eq: [0x41, 0x47],
  ne: [0x42, 0x48],
  lt: [0x43, 0x49],
  gt: [0x44, 0x4a],
  and: [0x4e, 0x4e],
  andnot: [0x4f, 0x4f],
  bitselect: [0x52, 0x52],
  floor: [0x68, 0x75],
  shl: [0xab, 0xcb],
  abs: [0xe0, 0xec],
  neg: [0xe1, 0xed],
  sqrt: [0xe3, 0xef],
  add: [0xe4, 0xf0],
  sub: [0xe5, 0xf1],
  mul: [0xe6, 0xf2],
  div: [0xe7, 0xf3],
  pmin: [0xea, 0xf6],
  pmax: [0xeb, 0xf7],
} as const;

export type SimdName = keyof typeof SIMD;

export function simd(name: SimdName, laneBits: 32 | 64): Code {
  return '\xfd' + unsigned(SIMD[name][laneBits === 32 ? 0 : 1]);
}

export function unsigned(value: number): Code {
  return value < 0x80 ? bytes(value) : bytes((value & 0x7f) | 0x80) + unsigned(value >>> 7);
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? bytes(value & 0x7f) : bytes((value & 0x7f) | 0x80) + signed(value >> 7);
}

export function integer(value: number): Code {
  return OPCODES.i32Const + signed(value);
}

/** An exported function with no result. */
export interface Routine {
  readonly name: string;
  readonly takesInteger: boolean;
  /** After any parameter come so many integer locals, and then the SIMD ones. */
  readonly locals: { readonly i32: number; readonly v128: number };
  readonly body: Code;
}

/** A function of the import object's `math`, from float64s to a float64. */
export interface Import {
  readonly name: string;
  readonly arity: 1 | 2;
}

const HEADER = '\0asm' + bytes(1, 0, 0, 0);
const SECTIONS = { types: 1, imports: 2, functions: 3, memory: 5, exports: 7, code: 10 } as const;
const KINDS = { function: 0, memory: 2 } as const;

/** Imports are numbered from 0, in the order given. The memory is exported as `memory`. */
export function encodeModule(
  imports: readonly Import[],
  routines: readonly Routine[],
  pages: number,
): Uint8Array<ArrayBuffer> {
  const { i32, f64, v128 } = TYPES;
  const type = (parameters: Code[], results: Code[]): Code => '\x60' + list(parameters) + list(results);
  const section = (name: keyof typeof SECTIONS, items: Code[]): Code => bytes(SECTIONS[name]) + sized(list(items));
  // An import's type is its arity less one, and the routines' types follow.
  const types = [type([f64], [f64]), type([f64, f64], [f64]), type([], []), type([i32], [])];
  const imported = imports.map(({ name, arity }) => sized('math') + sized(name) + bytes(KINDS.function, arity - 1));
  const declared = routines.map(({ takesInteger }) => bytes(takesInteger ? 3 : 2));
  const exported = routines.map(({ name }, k) => sized(name) + bytes(KINDS.function) + unsigned(imports.length + k));
  const bodies = routines.map(({ locals, body }) => {
    const groups = [unsigned(locals.i32) + i32, ...(locals.v128 > 0 ? [unsigned(locals.v128) + v128] : [])];
    return sized(list(groups) + body + OPCODES.end);
  });
  const module = [
    HEADER,
    section('types', types),
    section('imports', imported),
    section('functions', declared),
    section('memory', [bytes(0) + unsigned(pages)]),
    section('exports', [sized('memory') + bytes(KINDS.memory, 0), ...exported]),
    section('code', bodies),
  ].join('');
  const encoded = new Uint8Array(module.length);
  for (let i = 0; i < encoded.length; i++) encoded[i] = module.charCodeAt(i);
  return encoded;
}

function list(items: readonly Code[]): Code {
  return unsigned(items.length) + items.join('');
}

function sized(code: Code): Code {
  return unsigned(code.length) + code;
}
