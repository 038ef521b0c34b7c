import { folded, signAt } from '../../model/ends.ts';
import { OPERATIONS } from '../../model/operations.ts';
import type { System } from '../../model/system.ts';
import { tableauFor, type Tableau } from '../tableau.ts';
import { ModuleBuilder, type Precision } from './assembler.ts';
import { encodeModule, type Import } from './binary.ts';
import { BORROWED } from './expressions.ts';
import { writeMeasure } from './measure.ts';
import { MemoryMap, SLOT, VECTORS, type NodeTable } from './memory-map.ts';
import { writeOrthonormalise } from './orthonormalise.ts';
import { StepperWriter } from './stepper.ts';

interface KernelExports {
  readonly memory: WebAssembly.Memory;
  prepare(): void;
  step_state(): void;
  step_linearised(): void;
  step_tangent(vector: number): void;
  accept_state(): void;
  accept_tangent(vector: number): void;
  measure(): void;
  orthonormalise(vector: number): void;
}

const PAGE = 65536;

/** A system compiled to WebAssembly SIMD. Its lanes step together, each with its own member and step. */
export class Kernel {
  readonly lanes: number;
  /** The whole memory. A lane's number in a slot is at slot·lanes + lane. */
  readonly heap: Float32Array | Float64Array;

  private constructor(
    readonly system: System,
    readonly memory: MemoryMap,
    private readonly code: KernelExports,
    precision: Precision,
  ) {
    this.lanes = 128 / precision;
    this.heap = new (precision === 32 ? Float32Array : Float64Array)(code.memory.buffer);
  }

  static async compile(
    system: System,
    precision: Precision,
    tableau: Tableau = tableauFor(system.program),
  ): Promise<Kernel> {
    const memory = new MemoryMap(system, tableau.times.length);
    const module = new ModuleBuilder(system, memory, precision);
    const functions = [
      ...new StepperWriter(module, tableau).functions(),
      writeMeasure(module),
      writeOrthonormalise(module),
    ];
    const imports = BORROWED.map((name): Import => ({ name, arity: name === 'pow' ? 2 : 1 }));
    const bytes = encodeModule(imports, functions, Math.ceil((memory.size * SLOT) / PAGE));
    const { instance } = await WebAssembly.instantiate(bytes, { math: OPERATIONS });
    const kernel = new Kernel(system, memory, instance.exports as unknown as KernelExports, precision);
    for (const [value, slot] of module.constants)
      kernel.heap.fill(value, slot * kernel.lanes, (slot + 1) * kernel.lanes);
    return kernel;
  }

  /** Tries each lane's step, and leaves the squared errors of the state and the tangents in `memory.errors`. */
  attempt(tangents: number): void {
    const { code } = this;
    code.prepare();
    if (tangents === 0) code.step_state();
    else code.step_linearised();
    for (let vector = 1; vector <= tangents; vector++) code.step_tangent(vector);
  }

  /** Moves on the lanes whose `memory.elapsed` is positive, and measures them. */
  accept(tangents: number): void {
    const { code } = this;
    code.accept_state();
    for (let vector = 1; vector <= tangents; vector++) code.accept_tangent(vector);
    code.measure();
  }

  /** Brings rates and readings up to date after lanes were loaded. */
  refresh(): void {
    this.heap.fill(0, this.memory.elapsed * this.lanes, (this.memory.elapsed + 1) * this.lanes);
    this.code.measure();
  }

  /** Leaves the tangents' stretches in `memory.norms`. */
  orthonormalise(tangents: number): void {
    for (let vector = 1; vector <= tangents; vector++) this.code.orthonormalise(vector);
  }

  get(slot: number, lane: number): number {
    return this.heap[slot * this.lanes + lane]!;
  }

  set(slot: number, lane: number, value: number): void {
    this.heap[slot * this.lanes + lane] = value;
  }

  /** Puts a new member in a lane. */
  load(lane: number, coefficients: Float64Array, vectors: Float64Array): void {
    const { memory } = this;
    const { nodes, fieldCount, size, program } = this.system;
    this.restore(lane, []);
    const [scalars, profiles] = [program.scalars.length, program.profiles.length];
    for (let i = 0; i < scalars; i++) this.set(memory.scalars + i, lane, coefficients[i]!);
    for (let i = 0; i < nodes * profiles; i++) {
      this.set(memory.profiles.slot(i % profiles, Math.floor(i / profiles)), lane, coefficients[scalars + i]!);
    }
    for (let vector = 0; vector * size < vectors.length; vector++) {
      for (let node = -memory.halo; node < nodes + memory.halo; node++) {
        const from = vector * size + folded(this.system, node) * fieldCount;
        const to = memory.vectors.slot(vector * fieldCount, node);
        for (let f = 0; f < fieldCount; f++) this.set(to + f, lane, signAt(this.system, f, node) * vectors[from + f]!);
      }
    }
  }

  /** The first `count` vectors of a table in a lane. */
  read(table: NodeTable, lane: number, count = 1): Float64Array {
    return this.readInto(new Float64Array(count * this.system.size), table, lane);
  }

  /** As many vectors as fit. */
  readInto(vectors: Float64Array, table: NodeTable, lane: number): Float64Array {
    const { heap, lanes } = this;
    const { size, fieldCount } = this.system;
    for (let vector = 0; vector * size < vectors.length; vector++) {
      const first = table.slot(vector * fieldCount) * lanes + lane;
      for (let i = 0; i < size; i++) vectors[vector * size + i] = heap[first + i * lanes]!;
    }
    return vectors;
  }

  /** All that a member needs to go on later, in any lane. */
  save(lane: number, tangents: number): Float64Array {
    const saved = new Float64Array(this.memory.memberSlots(tangents));
    for (let slot = 0; slot < saved.length; slot++) saved[slot] = this.get(slot, lane);
    return saved;
  }

  restore(lane: number, saved: ArrayLike<number>): void {
    const slots = this.memory.memberSlots(VECTORS - 1);
    for (let slot = 0; slot < slots; slot++) this.set(slot, lane, slot < saved.length ? saved[slot]! : 0);
  }
}
