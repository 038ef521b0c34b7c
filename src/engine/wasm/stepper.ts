import { FLUSH } from '../step-control.ts';
import type { Tableau } from '../tableau.ts';
import { Assembler, type ModuleBuilder, type Value } from './assembler.ts';
import { DiffusionSolver } from './diffusion-solver.ts';
import { fixedLeaf } from './expressions.ts';
import type { NodeTable } from './memory-map.ts';
import { stateRates, tangentRates } from './rates.ts';

/** What is stepped: the state alone, the state with its Jacobians kept, or a tangent along them. */
type Subject = 'state' | 'linearised' | 'tangent';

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

  functions(): string[] {
    return [
      this.prepare(),
      this.step('state'),
      this.step('linearised'),
      this.step('tangent'),
      this.accept('state'),
      this.accept('tangent'),
    ];
  }

  private prepare(): string {
    const asm = new Assembler(this.module);
    const h = asm.hold(asm.load(this.module.memory.step));
    this.tableau.explicit.forEach((row, s) =>
      row.forEach((a, j) => asm.store(this.scaled[s]![j]!, asm.mul(h, asm.number(a)))),
    );
    this.solver.prepare(asm, asm.mul(h, asm.number(this.tableau.gamma)));
    return asm.finish('prepare');
  }

  /** Each loop over the nodes evaluates one stage and at once begins the next, so nothing is read twice. */
  private step(subject: Subject): string {
    const { memory } = this.module;
    const asm = new Assembler(this.module);
    const last = this.tableau.weights.length - 1;
    let source = memory.vectors;
    for (let stage = 0; stage < last; stage++) {
      const target = memory.stageStates[stage % 2]!;
      const solve = this.solver.begin(asm, target, memory.implicit[stage + 1]!);
      const clocks = this.clocksAt(asm, stage);
      asm.eachNode(() => {
        this.rates(asm, subject, stage, source, clocks).forEach((rate, f) => {
          asm.write(memory.explicit[stage]!, f, rate);
          if (stage === 0 && this.diffuses(f)) asm.write(memory.implicit[0]!, f, this.solver.apply(asm, source, f));
          const r = asm.hold(asm.add(asm.read(memory.vectors, f), this.stageSum(asm, stage + 1, f, rate)));
          asm.write(target, f, r);
          solve.feed(f, r);
        });
      });
      solve.finish();
      asm.wrap(target);
      source = target;
    }
    this.conclude(asm, subject, source);
    return asm.finish(`step_${subject}`, subject === 'tangent');
  }

  private rates(asm: Assembler, subject: Subject, stage: number, source: NodeTable, clocks: Value[]): Value[] {
    const { memory, system } = this.module;
    const jacobian = memory.jacobians[stage]!;
    if (subject === 'tangent') return tangentRates(asm, source, jacobian);
    // `measure` has already evaluated the start of the step.
    if (stage === 0) return system.program.fields.map((_, f) => asm.hold(asm.read(memory.baseRates, f)));
    return stateRates(asm, source, clocks, subject === 'linearised' ? jacobian : undefined);
  }

  private clocksAt(asm: Assembler, stage: number): Value[] {
    const { memory, system } = this.module;
    const offset = asm.mul(asm.load(memory.step), asm.number(this.tableau.times[stage]!));
    return system.program.clockRates.map((rate, j) =>
      asm.hold(asm.add(asm.load(memory.clocks + j), asm.mul(offset, fixedLeaf(asm, rate)!))),
    );
  }

  private stageSum(asm: Assembler, stage: number, field: number, newestRate: Value): Value {
    const { memory } = this.module;
    const { explicit, implicit, gamma } = this.tableau;
    const terms = explicit[stage]!.flatMap((a, j) => {
      const rate = j === stage - 1 ? newestRate : asm.read(memory.explicit[j]!, field);
      const b = this.diffuses(field) ? implicit[stage]![j]! / gamma : 0;
      return [
        ...(a === 0 ? [] : [asm.mul(asm.load(this.scaled[stage]![j]!), rate)]),
        ...(b === 0 ? [] : [asm.mul(asm.number(b), asm.read(memory.implicit[j]!, field))]),
      ];
    });
    return asm.sum(terms);
  }

  /** The last stage, the trial result and its squared relative error. */
  private conclude(asm: Assembler, subject: Subject, source: NodeTable): void {
    const { memory, system } = this.module;
    const { weights, errors, gamma } = this.tableau;
    const last = weights.length - 1;
    const clocks = this.clocksAt(asm, last);
    const gammaStep = asm.hold(asm.mul(asm.load(memory.step), asm.number(gamma)));
    const [error, size] = [asm.hold(asm.number(0)), asm.hold(asm.number(0))];
    asm.eachNode(() => {
      const squares = this.rates(asm, subject, last, source, clocks).map((newestRate, f) => {
        const slopes = weights.flatMap((weight, j) => {
          if (weight === 0 && errors[j] === 0) return [];
          const explicit = asm.mul(gammaStep, j === last ? newestRate : asm.read(memory.explicit[j]!, f));
          return {
            j,
            slope: asm.hold(this.diffuses(f) ? asm.add(explicit, asm.read(memory.implicit[j]!, f)) : explicit),
          };
        });
        const combine = (by: readonly number[]): Value =>
          asm.sum(slopes.flatMap(({ j, slope }) => (by[j] === 0 ? [] : asm.mul(asm.number(by[j]! / gamma), slope))));
        const trial = asm.hold(asm.add(asm.read(memory.vectors, f), combine(weights)));
        asm.write(memory.trials, f, trial);
        const floor = subject === 'tangent' ? null : system.program.fields[f]!.errorFloor;
        const scale = floor && asm.add(asm.op('abs', trial), fixedLeaf(asm, floor)!);
        const miss = asm.hold(scale ? asm.op('div', combine(errors), scale) : combine(errors));
        return { miss: asm.mul(miss, miss), trial: asm.mul(trial, trial) };
      });
      asm.set(error, asm.add(error, asm.sum(squares.map(({ miss }) => miss))));
      if (subject === 'tangent') asm.set(size, asm.add(size, asm.sum(squares.map(({ trial }) => trial))));
    });
    asm.store(
      memory.errors,
      asm.op('div', error, subject === 'tangent' ? size : asm.number(system.size)),
      asm.vectorEntry,
    );
  }

  /** Takes over the trial in the lanes where time has passed. */
  private accept(subject: 'state' | 'tangent'): string {
    const { memory, system, precision } = this.module;
    const asm = new Assembler(this.module);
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
    return asm.finish(`accept_${subject}`, subject === 'tangent');
  }

  private diffuses(field: number): boolean {
    return this.solver.fields.includes(field);
  }
}
