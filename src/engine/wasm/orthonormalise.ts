import { Assembler, type ModuleBuilder, type Value } from './assembler.ts';
import type { Routine } from './binary.ts';
import { fixedLeaf } from './expressions.ts';

/** Keeps a lane's unused tangents, which are zero, from becoming NaN. */
const LEAST_NORM = 1e-30;

/** One pass of modified Gram-Schmidt: frees a tangent of the conserved directions and of the tangents before it. */
export function writeOrthonormalise(module: ModuleBuilder): Routine {
  const { memory, system } = module;
  const asm = new Assembler(module, 'vector');
  const fields = system.program.fields.map((_, f) => f);
  const own = (f: number): Value => asm.read(memory.vectors, f);
  const dotWith = (other: (f: number) => Value): Value => {
    const totals = fields.map(() => asm.hold(asm.number(0)));
    asm.eachNode(() => totals.forEach((total, f) => asm.set(total, asm.add(total, asm.mul(own(f), other(f))))));
    return asm.hold(asm.sum(totals));
  };
  const update = (change: (f: number) => Value): void =>
    asm.eachNode(() => fields.forEach((f) => asm.write(memory.vectors, f, change(f))));

  for (const weights of system.program.conserved) {
    const weight = (f: number): Value => fixedLeaf(asm, weights[f]!)!;
    const along = asm.hold(asm.mul(dotWith(weight), asm.number(1 / system.nodes)));
    update((f) => asm.sub(own(f), asm.mul(along, weight(f))));
  }

  asm.eachEarlierTangent((earlier) => {
    const along = dotWith(earlier);
    update((f) => asm.sub(own(f), asm.mul(along, earlier(f))));
  });

  const norm = asm.hold(asm.op('pmax', asm.op('sqrt', dotWith(own)), asm.number(LEAST_NORM)));
  asm.store(memory.norms, norm, asm.vectorEntry);
  const shrink = asm.hold(asm.op('div', asm.number(1), norm));
  update((f) => asm.mul(own(f), shrink));
  asm.wrap(memory.vectors);
  return asm.finish('orthonormalise');
}
