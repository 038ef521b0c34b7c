import type { Expr } from '../../model/graph.ts';
import type { Assembler, Value } from './assembler.ts';
import { emitExpressions, fixedLeaf } from './expressions.ts';
import type { NodeTable, StageTables } from './memory-map.ts';

/** What is stepped: the state alone, the state with its Jacobians kept, or a tangent along them. */
export const SUBJECTS = ['state', 'linearised', 'tangent'] as const;
export type Subject = (typeof SUBJECTS)[number];

/** The Jacobian's distinct entries that change from step to step. The state's stages store them for the tangents. */
function varyingEntries(asm: Assembler): Expr[] {
  const values = asm.module.system.program.jacobian.map(({ value }) => value);
  return [...new Set(values)].filter((value) => fixedLeaf(asm, value) === undefined);
}

/** The explicit rates of a state at the current node. With `jacobian`, their derivatives are stored there. */
export function stateRates(asm: Assembler, state: NodeTable, clocks: readonly Value[], jacobian?: NodeTable): Value[] {
  const rates = asm.module.system.program.fields.map(({ explicit }) => explicit);
  const values = emitExpressions(asm, [...rates, ...(jacobian ? varyingEntries(asm) : [])], ({ op, value, offset }) =>
    op === 'clock' ? clocks[value]! : asm.read(state, value, offset),
  );
  values.slice(rates.length).forEach((value, column) => asm.write(jacobian!, column, value));
  return values.slice(0, rates.length);
}

/** The explicit rates of a tangent at the current node. */
export function writeTangentRates(asm: Assembler, tangent: NodeTable, jacobian: NodeTable, into: NodeTable): void {
  const { program } = asm.module.system;
  const varying = varyingEntries(asm);
  program.fields.forEach((_, field) => {
    const terms = program.jacobian
      .filter(({ row }) => row === field)
      .map(({ column, offset, value }) =>
        asm.mul(fixedLeaf(asm, value) ?? asm.read(jacobian, varying.indexOf(value)), asm.read(tangent, column, offset)),
      );
    asm.write(into, field, asm.sum(terms));
  });
}

/** A stage's explicit rates, at every node. */
export function writeStageRates(asm: Assembler, subject: Subject, stage: StageTables, clocks: readonly Value[]): void {
  const { state, explicit, jacobian } = stage;
  asm.eachNode(() => {
    if (subject === 'tangent') return writeTangentRates(asm, state, jacobian, explicit);
    const rates = stateRates(asm, state, clocks, subject === 'linearised' ? jacobian : undefined);
    rates.forEach((rate, f) => asm.write(explicit, f, rate));
  });
}
