import type { Expr } from '../../model/graph.ts';
import { Assembler, type ModuleBuilder, type Value } from './assembler.ts';
import type { Routine } from './binary.ts';
import { spreadOf } from './diffusion-solver.ts';
import { emitExpressions, fixedLeaf } from './expressions.ts';
import { stateRates } from './rates.ts';

const NEUTRAL = { mean: 0, min: Infinity, max: -Infinity } as const;
const COMBINE = { mean: 'add', min: 'pmin', max: 'pmax' } as const;

/**
 * Evaluates the current state: its rates and Jacobian for the next step, and the gauges, whose block statistics
 * it updates. Where no time has elapsed, calling it again changes nothing.
 */
export function writeMeasure(module: ModuleBuilder): Routine {
  const { memory, system } = module;
  const { fields, reductions, readings, gauges, clockRates } = system.program;
  const asm = new Assembler(module);
  const clocks = clockRates.map((_, j) => asm.load(memory.clocks + j));

  asm.eachNode(() =>
    stateRates(asm, memory.vectors, clocks, memory.stages[0]!.jacobian).forEach((explicit, f) => {
      const { diffusion } = fields[f]!;
      const spread = diffusion && asm.mul(fixedLeaf(asm, diffusion)!, spreadOf(asm, memory.vectors, f));
      asm.write(memory.baseRates, f, explicit);
      asm.write(memory.rates, f, spread ? asm.add(explicit, spread) : explicit);
    }),
  );

  const totals = reductions.map(({ kind }) => asm.hold(asm.number(NEUTRAL[kind])));
  const readLeaf = ({ op, value, offset }: Expr): Value => {
    if (op === 'clock') return clocks[value]!;
    return op === 'reduced' ? totals[value]! : asm.read(op === 'rate' ? memory.rates : memory.vectors, value, offset);
  };
  asm.eachNode(() => {
    const exprs = reductions.map(({ expr }) => expr);
    emitExpressions(asm, exprs, readLeaf).forEach((value, r) =>
      asm.set(totals[r]!, asm.op(COMBINE[reductions[r]!.kind], totals[r]!, value)),
    );
  });
  reductions.forEach(({ kind }, r) => {
    if (kind === 'mean') asm.set(totals[r]!, asm.mul(totals[r]!, asm.number(1 / system.nodes)));
  });

  const halfStep = asm.hold(asm.mul(asm.load(memory.elapsed), asm.number(0.5)));
  emitExpressions(asm, readings, readLeaf).forEach((value, i) => {
    const previous = asm.hold(asm.load(memory.readings + i));
    asm.store(memory.previousReadings + i, previous);
    asm.store(memory.readings + i, value);
    if (i >= gauges.count) return;
    asm.store(memory.sums + i, asm.add(asm.load(memory.sums + i), asm.mul(halfStep, asm.add(previous, value))));
    asm.store(memory.least + i, asm.op('pmin', asm.load(memory.least + i), value));
    asm.store(memory.greatest + i, asm.op('pmax', asm.load(memory.greatest + i), value));
  });
  return asm.finish('measure');
}
