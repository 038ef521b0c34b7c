import type { Standard } from '../analysis/evidence.ts';
import type { EngineKind } from '../engine/engine.ts';
import { tableauFor } from '../engine/tableau.ts';
import type { Leg } from '../model/leg.ts';
import type { System } from '../model/system.ts';
import type { Quality } from './experiment.ts';

export interface RunStandard extends Standard {
  /** Multiplies the model's transient and first run length, and its longest run. */
  readonly length: number;
  readonly patience: number;
  /** The local error allowed in a float32 step. */
  readonly tolerance: number;
}

export const STANDARDS: Readonly<Record<Quality, RunStandard>> = {
  sketch: { resolution: 3e-3, regular: 0.15, chaotic: 0.5, length: 0.5, patience: 0.25, tolerance: 3e-4 },
  normal: { resolution: 1e-3, regular: 0.03, chaotic: 0.25, length: 1, patience: 1, tolerance: 1e-4 },
  publication: { resolution: 4e-4, regular: 0.003, chaotic: 0.01, length: 2, patience: 2, tolerance: 3e-5 },
};

const FLOAT64_TIGHTENING = 10;
/** A tangent's tolerance over the state's. */
const TANGENT_SLACK = 2;

/** Float64 is the reference, so it also takes shorter steps. */
export function tolerancesOf(
  standard: RunStandard,
  engine: EngineKind,
  { program, model }: System,
): Pick<Leg, 'tolerance' | 'tangentTolerance'> {
  // Slack above 1 is for grids, where the estimate is mostly of short waves that diffusion damps at once.
  const slack = Math.min(tableauFor(program).slack, model.ring?.continuous ? Infinity : 1);
  const tolerance = (standard.tolerance * slack) / (engine === 'f64' ? FLOAT64_TIGHTENING : 1);
  return { tolerance, tangentTolerance: TANGENT_SLACK * tolerance };
}
