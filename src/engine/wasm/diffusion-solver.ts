import { FLUSH } from '../step-control.ts';
import { Assembler, type ModuleBuilder, type Value } from './assembler.ts';
import { fixedLeaf } from './expressions.ts';
import type { NodeTable } from './memory-map.ts';

interface Solve {
  sweep(field: number): (r: Value) => void;
  finish(): void;
}

/**
 * Solves U - a·(U[-1] - 2U + U[+1]) = r on a ring, in two sweeps and for any number of nodes. With ρ the small
 * root of a(1 - ρ)² = ρ,
 *
 *     U - r = ρ/(1 + ρ)·(Q - P),    P = (r - r[-1]) + ρ·P[-1],    Q = (r[+1] - r) + ρ·Q[+1].
 *
 * Only differences of r enter, so rounding cannot make a uniform state or a total drift.
 */
export class DiffusionSolver {
  /** The fields that diffuse. */
  readonly fields: readonly number[];
  private readonly slots = new Map<number, { a: number; rho: number; gain: number; closure: number }>();

  constructor(private readonly module: ModuleBuilder) {
    const { memory, system } = module;
    this.fields = system.program.fields.flatMap(({ diffusion }, f) => (diffusion ? [f] : []));
    for (const f of this.fields) {
      this.slots.set(f, { a: memory.take(1), rho: memory.take(1), gain: memory.take(1), closure: memory.take(1) });
    }
  }

  /** Works out what depends only on the step: a = gamma·h·diffusion, ρ and its powers. */
  prepare(asm: Assembler, gammaStep: Value): void {
    const { memory, system, precision } = this.module;
    const one = asm.number(1);
    const series = this.fields.map((f) => {
      const slots = this.slots.get(f)!;
      const a = asm.hold(asm.mul(gammaStep, fixedLeaf(asm, system.program.fields[f]!.diffusion!)!));
      const twice = asm.hold(asm.add(a, a));
      const root = asm.op('sqrt', asm.add(one, asm.add(twice, twice)));
      const rho = asm.hold(asm.op('div', twice, asm.add(asm.add(one, twice), root)));
      asm.store(slots.a, a);
      asm.store(slots.rho, rho);
      asm.store(slots.gain, asm.op('div', rho, asm.add(one, rho)));
      return { f, rho, power: asm.hold(one), closure: slots.closure };
    });
    if (series.length === 0) return;
    asm.eachNode(() => {
      for (const { f, rho, power } of series) {
        asm.write(memory.powers, f, power);
        asm.set(power, asm.flushed(asm.mul(power, rho), asm.number(FLUSH[precision])));
      }
    });
    for (const { power, closure } of series) asm.store(closure, asm.op('div', one, asm.sub(one, power)));
  }

  /** a·(u[-1] - 2u + u[+1]) at the current node. */
  apply(asm: Assembler, table: NodeTable, field: number): Value {
    return asm.mul(asm.load(this.slots.get(field)!.a), secondDifference(asm, table, field));
  }

  /**
   * Starts a solve. For each field, `sweep` gives a function to call with r in a forward loop that stores r in
   * `state`. Then `finish` leaves U in `state` and U - r in `change`.
   */
  begin(asm: Assembler, state: NodeTable, change: NodeTable): Solve {
    const { memory, system } = this.module;
    // r at the last node is not known yet. The old state stands in, and `finish` corrects for the difference.
    const standIn = (f: number): Value => asm.read(memory.vectors, f, system.nodes - 1);
    const constant = (f: number, name: 'rho' | 'gain' | 'closure'): Value => asm.load(this.slots.get(f)![name]);
    const sweeps: { f: number; r: Value; p: Value; q: Value }[] = [];

    const sweep = (f: number): ((r: Value) => void) => {
      if (!this.slots.has(f)) return () => undefined;
      const [last, p, q] = [asm.hold(standIn(f)), asm.hold(asm.number(0)), asm.hold(asm.number(0))];
      const rho = asm.hold(constant(f, 'rho'));
      sweeps.push({ f, r: last, p, q });
      return (r) => {
        const difference = asm.hold(asm.sub(r, last));
        asm.set(last, r);
        asm.set(p, asm.add(difference, asm.mul(rho, p)));
        asm.write(change, f, p);
        asm.set(q, asm.add(q, asm.mul(difference, asm.read(memory.powers, f))));
      };
    };

    const finish = (): void => {
      if (sweeps.length === 0) return;
      for (const { f, r, p, q } of sweeps) {
        const missed = asm.hold(asm.sub(standIn(f), r));
        asm.set(q, asm.mul(asm.add(q, missed), constant(f, 'closure')));
        asm.set(p, asm.mul(asm.add(missed, asm.mul(constant(f, 'rho'), p)), constant(f, 'closure')));
      }
      asm.eachNode(() => {
        for (const { f, r, q, p: carry } of sweeps) {
          const p = asm.add(asm.read(change, f), asm.mul(carry, asm.read(memory.powers, f)));
          const difference = asm.hold(asm.mul(constant(f, 'gain'), asm.sub(q, p)));
          asm.write(change, f, difference);
          asm.write(state, f, asm.add(r, difference));
          const before = asm.hold(asm.read(state, f, -1));
          asm.set(q, asm.add(asm.sub(r, before), asm.mul(constant(f, 'rho'), q)));
          asm.set(r, before);
        }
      }, 'backward');
    };
    return { sweep, finish };
  }
}

/** As two first differences, each of which is exact for smooth data. */
export function secondDifference(asm: Assembler, table: NodeTable, field: number): Value {
  const u = asm.hold(asm.read(table, field));
  return asm.add(asm.sub(asm.read(table, field, 1), u), asm.sub(asm.read(table, field, -1), u));
}
