import { FLUSH, SIDEWAYS } from '../step-control.ts';
import type { Tableau } from '../tableau.ts';
import { Assembler, type ModuleBuilder, type Value } from './assembler.ts';
import type { Routine } from './binary.ts';
import { DiffusionSolver } from './diffusion-solver.ts';
import { BORROWED, fixedLeaf } from './expressions.ts';
import type { NodeTable } from './memory-map.ts';
import { SUBJECTS, writeStageRates, writeTangentRates, type Subject } from './rates.ts';

/** Writes one trial step of an additive Runge-Kutta pair (tableau.ts), and its acceptance. */
export class StepperWriter {
  private readonly solver: DiffusionSolver;
  /** By stage and earlier stage: the slot of h times the explicit coefficient. */
  private readonly scaled: number[][];

  constructor(
    private readonly module: ModuleBuilder,
    private readonly tableau: Tableau,
  ) {
    this.solver = new DiffusionSolver(module);
    this.scaled = tableau.explicit.map((row) => row.map(() => module.memory.take(1)));
  }

  /** They must come first in the module, as the steps call the rates by number. */
  functions(): Routine[] {
    return [
      ...(this.sharesRates ? SUBJECTS.map((subject) => this.stageRates(subject)) : []),
      ...SUBJECTS.map((subject) => this.step(subject)),
      this.prepare(),
      this.accept('state'),
      this.accept('tangent'),
    ];
  }

  /** For a single node a call costs as much as the rates, so each stage has its own copy. */
  private get sharesRates(): boolean {
    return this.module.system.nodes > 1;
  }

  private prepare(): Routine {
    const asm = new Assembler(this.module);
    const h = asm.hold(asm.load(this.module.memory.step));
    this.tableau.explicit.forEach((row, s) =>
      row.forEach((a, j) => asm.store(this.scaled[s]![j]!, asm.mul(h, asm.number(a)))),
    );
    this.solver.prepare(asm, asm.mul(h, asm.number(this.tableau.gamma)));
    return asm.finish('prepare');
  }

  /** The sums take one field a loop: with all fields in one, V8 runs out of registers and is a third slower. */
  private step(subject: Subject): Routine {
    const { memory, system } = this.module;
    const asm = new Assembler(this.module, subject === 'tangent' ? 'vector' : undefined);
    const last = this.tableau.times.length - 1;
    for (let stage = 0; stage < last; stage++) {
      const { state: target, implicit } = memory.stages[stage + 1]!;
      if (stage === 0) this.begin(asm, subject);
      else this.evaluate(asm, subject, stage);
      const solve = this.solver.begin(asm, target, implicit);
      system.program.fields.forEach((_, f) => {
        const terms = this.stageTerms(asm, subject, stage + 1, f);
        const feed = solve.sweep(f);
        asm.eachNode(() => {
          const increment = asm.sum(terms.map(([factor, table]) => asm.mul(factor, asm.read(table, f))));
          const r = asm.hold(asm.add(asm.read(memory.vectors, f), increment));
          asm.write(target, f, r);
          feed(r);
        });
      });
      solve.finish();
      asm.wrap(target);
    }
    if (this.tableau.change.explicit[last] !== 0) this.evaluate(asm, subject, last);
    this.conclude(asm, subject);
    return asm.finish(`step_${subject}`);
  }

  /** The first stage. `measure` has already found the state's explicit rates. */
  private begin(asm: Assembler, subject: Subject): void {
    const { vectors, stages } = this.module.memory;
    const { jacobian, explicit, implicit } = stages[0]!;
    asm.eachNode(() => {
      if (subject === 'tangent') writeTangentRates(asm, vectors, jacobian, explicit);
      for (const f of this.solver.fields) asm.write(implicit, f, this.solver.apply(asm, vectors, f));
    });
  }

  private evaluate(asm: Assembler, subject: Subject, stage: number): void {
    const { memory, system } = this.module;
    const offset = asm.mul(asm.load(memory.step), asm.number(this.tableau.times[stage]!));
    const clocks = system.program.clockRates.map((rate, j) =>
      asm.hold(asm.add(asm.load(memory.clocks + j), asm.mul(offset, fixedLeaf(asm, rate)!))),
    );
    if (!this.sharesRates) return writeStageRates(asm, subject, memory.stages[stage]!, clocks);
    clocks.forEach((clock, j) => asm.store(memory.stageClocks + j, clock));
    asm.call(BORROWED.length + SUBJECTS.indexOf(subject), stage);
  }

  /** The explicit rates of any later stage. A copy for each stage would take several times as long to compile. */
  private stageRates(subject: Subject): Routine {
    const { memory, system } = this.module;
    const asm = new Assembler(this.module, 'stage');
    const clocks = system.program.clockRates.map((_, j) => asm.hold(asm.load(memory.stageClocks + j)));
    writeStageRates(asm, subject, memory.stages[0]!, clocks);
    return asm.finish(`rates_${subject}`);
  }

  private explicitRates(subject: Subject, stage: number): NodeTable {
    const { memory } = this.module;
    return stage === 0 && subject !== 'tangent' ? memory.baseRates : memory.stages[stage]!.explicit;
  }

  private stageTerms(asm: Assembler, subject: Subject, stage: number, field: number): [Value, NodeTable][] {
    const { explicit, implicit, gamma } = this.tableau;
    const terms: [Value, NodeTable][] = [];
    explicit[stage]!.forEach((a, j) => {
      const b = this.diffuses(field) ? implicit[stage]![j]! / gamma : 0;
      if (a !== 0) terms.push([asm.hold(asm.load(this.scaled[stage]![j]!)), this.explicitRates(subject, j)]);
      if (b !== 0) terms.push([asm.hold(asm.number(b)), this.module.memory.stages[j]!.implicit]);
    });
    return terms;
  }

  /** The trial result and its squared relative error. */
  private conclude(asm: Assembler, subject: Subject): void {
    const { memory, system, precision } = this.module;
    const gammaStep = asm.hold(asm.mul(asm.load(memory.step), asm.number(this.tableau.gamma)));
    const [error, along, size] = [0, 0, 0].map((zero) => asm.hold(asm.number(zero))) as [Value, Value, Value];
    const accumulate = (total: Value, a: Value, b: Value): void => asm.set(total, asm.add(total, asm.mul(a, b)));
    system.program.fields.forEach(({ errorFloor, keepsSign }, f) =>
      asm.eachNode(() => {
        const [change, miss] = this.combinations(asm, subject, f, gammaStep);
        const trial = asm.hold(asm.add(asm.read(memory.vectors, f), change));
        asm.write(memory.trials, f, trial);
        const floor = subject !== 'tangent' && errorFloor && fixedLeaf(asm, errorFloor);
        const scale =
          floor && asm.add(asm.op('abs', trial), keepsSign ? asm.mul(floor, asm.number(FLUSH[precision])) : floor);
        const relative = asm.hold(scale ? asm.op('div', miss, scale) : miss);
        accumulate(error, relative, relative);
        if (subject !== 'tangent') return;
        accumulate(along, relative, trial);
        accumulate(size, trial, trial);
      }),
    );
    if (subject !== 'tangent') return asm.store(memory.errors, asm.mul(error, asm.number(1 / system.size)));
    const stretching = asm.hold(asm.op('div', along, size));
    const sideways = asm.mul(asm.op('div', error, size), asm.number(SIDEWAYS ** -2));
    asm.store(memory.errors, asm.add(asm.mul(stretching, stretching), sideways), asm.vectorEntry);
  }

  /** One field's change over the step and its error, at the current node. */
  private combinations(asm: Assembler, subject: Subject, field: number, gammaStep: Value): [Value, Value] {
    const { change, error, gamma } = this.tableau;
    const parts = change.explicit.flatMap((_, j) => {
      const explicit = asm.mul(gammaStep, asm.read(this.explicitRates(subject, j), field));
      const implicit = asm.read(this.module.memory.stages[j]!.implicit, field);
      const [a, b] = [
        [change.explicit[j]!, error.explicit[j]!],
        [change.implicit[j]!, error.implicit[j]!],
      ];
      if (!this.diffuses(field)) return [{ value: explicit, weights: a }];
      if (a.join() === b.join()) return [{ value: asm.add(explicit, implicit), weights: a }];
      return [
        { value: explicit, weights: a },
        { value: implicit, weights: b },
      ];
    });
    const used = parts
      .filter(({ weights }) => weights.some(Boolean))
      .map((part) => ({ ...part, value: asm.hold(part.value) }));
    const sum = (which: number): Value =>
      asm.sum(
        used.flatMap(({ value, weights }) =>
          weights[which] ? [asm.mul(asm.number(weights[which] / gamma), value)] : [],
        ),
      );
    return [sum(0), sum(1)];
  }

  /** Takes over the trial in the lanes where time has passed. */
  private accept(subject: 'state' | 'tangent'): Routine {
    const { memory, system, precision } = this.module;
    const asm = new Assembler(this.module, subject === 'tangent' ? 'vector' : undefined);
    const accepted = asm.hold(asm.op('gt', asm.load(memory.elapsed), asm.number(0)));
    const limits = system.program.fields.map(({ errorFloor }) => {
      const tiny = asm.number(FLUSH[precision]);
      return asm.hold(subject === 'state' && errorFloor ? asm.mul(tiny, fixedLeaf(asm, errorFloor)!) : tiny);
    });
    asm.eachNode(() =>
      limits.forEach((limit, f) => {
        const trial = asm.flushed(asm.read(memory.trials, f), limit);
        asm.write(memory.vectors, f, asm.select(accepted, trial, asm.read(memory.vectors, f)));
      }),
    );
    asm.wrap(memory.vectors);
    return asm.finish(`accept_${subject}`);
  }

  private diffuses(field: number): boolean {
    return this.solver.fields.includes(field);
  }
}
