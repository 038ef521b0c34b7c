import { breakdownOf } from '../analysis/breakdown.ts';
import type { Evidence } from '../analysis/evidence.ts';
import { forcingOf } from '../analysis/forcing.ts';
import { History } from '../analysis/history.ts';
import { populationsOf, type Population } from '../analysis/populations.ts';
import type { Reason, Regime } from '../analysis/verdict.ts';
import type { Engine } from '../engine/engine.ts';
import { BLOCKS, type Leg, type LegRecord } from '../model/leg.ts';
import { clockReading, type Parameters, type System } from '../model/system.ts';
import type { Setup } from './experiment.ts';
import type { MemberState } from './member-state.ts';
import { STANDARDS, tolerancesOf } from './run-standards.ts';

/** A leg stopped early; the run is over. */
export class Breakdown extends Error {
  constructor(
    readonly regime: Regime,
    readonly reason: Reason,
  ) {
    super(reason);
  }
}

const CEILING = 1e15;
/** Keeps a leg of a hopelessly stiff system to some seconds; a long leg that was asked for gets more. */
const MAX_STEPS = 1_000_000;
/** How far a return and a spike must stand out, as shares of their signal's swing in the leg before. */
const RETURN_PROMINENCE = 0.1;
const SPIKE_PROMINENCE = 0.02;
const LEAST_PROMINENCE = 1e-5;
/** An extinct logarithm is held near this depth. */
const LOG_FLOOR = -300;
/** An exponent's bias is at most about this share of the tangents' tolerance, each step. */
const STEP_BIAS = 0.01;

/** One member's run: sends it through an engine leg by leg, and keeps what the legs measured. */
export class MemberRun {
  history = new History();
  /** The model time, and how much of it this run has covered. */
  time: number;
  duration = 0;
  private readonly system: System;
  private readonly scales: number[];
  private readonly shifts: number[];
  private readonly tolerances: Pick<Leg, 'tolerance' | 'tangentTolerance'>;
  private readonly fixed: Omit<Evidence, 'history' | 'blocks' | 'stepError' | 'final' | 'duration'>;
  private prominences: number[];
  private step = Infinity;

  /** `cold` is the model's start as densities. */
  constructor(
    private readonly engine: Engine,
    { system, experiment, dimension }: Setup,
    private readonly parameters: Parameters,
    readonly state: MemberState,
    cold: Float64Array,
    time: number,
  ) {
    const { fields, watched, prominence } = system.model;
    const standard = STANDARDS[experiment.quality];
    const starts = fields.map((_, f) => cold.filter((_, i) => i % fields.length === f));
    this.system = system;
    this.time = time;
    this.scales = system.scalesOf(system.stored(cold));
    this.shifts = fields.map(() => 0);
    this.tolerances = tolerancesOf(standard, engine.kind);
    this.prominences = [LEAST_PROMINENCE, ...watched.map(() => prominence ?? 0)];
    this.fixed = {
      system,
      parameters,
      dimension,
      standard,
      forcing: forcingOf(system, parameters),
      scales: this.scales,
      shifts: this.shifts,
      startedAbsent: starts.map((values) => values.every((value) => value === 0)),
      startedNegative: starts.map((values) => values.some((value) => value < 0)),
      startSize: Math.max(1, ...this.scales),
    };
  }

  /** Runs one leg with the tangents that the state now has. Throws Breakdown. */
  async advance(length: number): Promise<void> {
    const blockLength = length / BLOCKS;
    const record = await this.engine.run(this.leg(blockLength));
    this.state.vectors = record.vectors;
    if (record.ending !== 'finished') {
      const size = Math.max(...this.system.scalesOf(this.state.state));
      throw new Breakdown(...breakdownOf(record.ending, size / this.fixed.startSize));
    }
    this.time += length;
    this.duration += length;
    this.step = record.nextStep;
    this.history.append(record, blockLength);
    this.state.restoreConserved();
    this.retune(record);
  }

  /** Starts the measurements afresh. */
  forget(): void {
    this.history = new History();
  }

  nudge(size: number, round: number): void {
    this.state.nudge(size, this.scales, round);
  }

  evidence(blocks: number, final: boolean): Evidence {
    const { history, duration } = this;
    const stepRate = (history.latest.steps - history.latest.rejected) / (BLOCKS * history.blockLength);
    const stepError = STEP_BIAS * this.tolerances.tangentTolerance * stepRate;
    return { ...this.fixed, history, blocks, stepError, final, duration };
  }

  /**
   * Gives the tangents of each extinct logarithm its rate of decay. True if that changed enough to spoil the
   * exponents measured so far.
   */
  shiftExtinct(populations: readonly Population[] = populationsOf(this.evidence(BLOCKS, false))): boolean {
    let changed = false;
    populations.forEach(({ decay }, f) => {
      const shift = decay?.value ?? 0;
      if (Math.abs(shift - this.shifts[f]!) <= 0.2 * Math.abs(shift) + (decay?.error ?? 0) / 2) return;
      this.shifts[f] = shift;
      changed = true;
    });
    return changed;
  }

  private leg(blockLength: number): Leg {
    const { system, parameters, state, scales, shifts } = this;
    const clocks = system.clocks(parameters);
    const clockStarts = Float64Array.from({ length: BLOCKS * clocks.length }, (_, i) =>
      clockReading(clocks[i % clocks.length]!, this.time + Math.floor(i / clocks.length) * blockLength),
    );
    shifts.forEach((shift, f) => shift !== 0 && state.liftLogarithm(f, LOG_FLOOR));
    const maxStep = Math.min(blockLength, system.longestStep(parameters));
    return {
      coefficients: system.coefficients(parameters, { scales, shifts, conserved: state.conserved.flat() }),
      clockStarts,
      vectors: state.vectors,
      tangents: state.tangents,
      blockLength,
      firstStep: this.duration === 0 ? maxStep / 1024 : Math.min(this.step, maxStep),
      maxStep,
      maxSteps: MAX_STEPS * Math.ceil((BLOCKS * blockLength) / (8 * system.model.run.time)),
      ...this.tolerances,
      ceiling: CEILING * Math.min(this.fixed.startSize, 1e15),
      prominences: this.prominences,
    };
  }

  /** Scales and prominences for the next leg follow what this one saw. */
  private retune(record: LegRecord): void {
    const { history, scales } = this;
    const { signature, watched, fields } = this.system.program.gauges;
    let rescaled = 1;
    fields.forEach(({ lowest, highest, growth }, f) => {
      const [low, high] = [history.least(lowest, BLOCKS), history.greatest(highest, BLOCKS)];
      const size = growth === null ? Math.max(high, -low) : Math.exp(high);
      rescaled = Math.max(rescaled, size / scales[f]!);
      scales[f] = Math.max(scales[f]!, size);
    });
    const swing = (gauge: number): number => history.swing(gauge, record.returns.length > 0 ? BLOCKS / 2 : BLOCKS);
    this.prominences = [
      Math.max(LEAST_PROMINENCE, (RETURN_PROMINENCE * swing(signature[0]!)) / rescaled),
      ...watched.map((gauge) => this.system.model.prominence ?? SPIKE_PROMINENCE * swing(gauge)),
    ];
  }
}
