import type { StepBias } from '../model/leg.ts';
import type { Parameters, System } from '../model/system.ts';
import type { Forcing } from './forcing.ts';
import type { History } from './history.ts';

/** How exact a verdict must be before a run may stop. */
export interface Standard {
  /** The error allowed in an exponent near zero, as a share of the motion's angular frequency. */
  readonly resolution: number;
  /** The relative error allowed in any other exponent of a regular motion, and in the first of a chaotic one. */
  readonly regular: number;
  readonly chaotic: number;
}

/** How the latest leg was stepped. */
export interface Steps {
  /** Accepted steps per unit of time. */
  readonly rate: number;
  /** The angular frequency of the last oscillation seen, even if it has died down since. */
  readonly turning: number;
  /** The error allowed in a tangent. */
  readonly tolerance: number;
  readonly bias: StepBias;
}

/** All that is known about one member when it is judged. Engines differ only in the numbers. */
export interface Evidence {
  readonly system: System;
  readonly parameters: Parameters;
  readonly forcing: Forcing;
  readonly history: History;
  /** How many of the history's last blocks to judge by. */
  readonly blocks: number;
  /** How many exponents can be had: an extinct logarithm gives one, its rate of decay. */
  readonly dimension: number;
  /** Each field's largest size so far. */
  readonly scales: readonly number[];
  /** For each field: whether it started at zero everywhere, and whether it started below zero anywhere. */
  readonly startedAbsent: readonly boolean[];
  readonly startedNegative: readonly boolean[];
  /** The size of the largest field at the start, and at least 1. */
  readonly startSize: number;
  /** For each field: whether it was last seen dying out. Such a logarithm has no part in the tangents. */
  readonly dying: readonly boolean[];
  readonly steps: Steps;
  readonly standard: Standard;
  /** The run will not go on, so the best verdict that the evidence bears is wanted. */
  readonly final: boolean;
  readonly duration: number;
}
