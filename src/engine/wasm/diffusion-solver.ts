import { FLUSH } from '../step-control.ts';
import { Assembler, type ModuleBuilder, type Value } from './assembler.ts';
import { fixedLeaf } from './expressions.ts';
import type { NodeTable } from './memory-map.ts';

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
   * Starts a solve. Call `feed` with each field's r in a forward loop that stores r in `state`, then `finish`,
   * which leaves U in `state` and U - r in `change`.
   */
  begin(asm: Assembler, state: NodeTable, change: NodeTable): { feed(field: number, r: Value): void; finish(): void } {
    const { memory, system } = this.module;
    // r at the last node is not known yet. The old state stands in, and `finish` corrects for the difference.
    const standIn = (f: number): Value => asm.read(memory.vectors, f, system.nodes - 1);
    const sweeps = new Map(
      this.fields.map((f) => {
        const zero = asm.number(0);
        return [f, { last: asm.hold(standIn(f)), p: asm.hold(zero), q: asm.hold(zero) }];
      }),
    );
    const constant = (f: number, name: 'rho' | 'gain' | 'closure'): Value => asm.load(this.slots.get(f)![name]);

    const feed = (f: number, r: Value): void => {
      const sweep = sweeps.get(f);
      if (!sweep) return;
      const difference = asm.hold(asm.sub(r, sweep.last));
      asm.set(sweep.last, r);
      asm.set(sweep.p, asm.add(difference, asm.mul(constant(f, 'rho'), sweep.p)));
      asm.set(sweep.q, asm.add(sweep.q, asm.mul(difference, asm.read(memory.powers, f))));
      asm.write(change, f, sweep.p);
    };

    const finish = (): void => {
      if (sweeps.size === 0) return;
      const seams = [...sweeps].map(([f, { last, p, q }]) => {
        const missed = asm.hold(asm.sub(standIn(f), last));
        asm.set(q, asm.mul(asm.add(q, missed), constant(f, 'closure')));
        const carry = asm.hold(asm.mul(asm.add(missed, asm.mul(constant(f, 'rho'), p)), constant(f, 'closure')));
        return { f, r: last, q, carry };
      });
      asm.eachNode(() => {
        for (const { f, r, q, carry } of seams) {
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
    return { feed, finish };
  }
}

/** As two first differences, each of which is exact for smooth data. */
export function secondDifference(asm: Assembler, table: NodeTable, field: number): Value {
  const u = asm.hold(asm.read(table, field));
  return asm.add(asm.sub(asm.read(table, field, 1), u), asm.sub(asm.read(table, field, -1), u));
}
