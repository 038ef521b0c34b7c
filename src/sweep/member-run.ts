import { breakdownOf } from '../analysis/breakdown.ts';
import type { Evidence } from '../analysis/evidence.ts';
import { forcingOf } from '../analysis/forcing.ts';
import { History } from '../analysis/history.ts';
import { REST } from '../analysis/motion.ts';
import type { Population } from '../analysis/populations.ts';
import { returnTime } from '../analysis/recurrence.ts';
import type { Reason, Regime } from '../analysis/verdict.ts';
import type { Engine } from '../engine/engine.ts';
import { tableauFor } from '../engine/tableau.ts';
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
/** An extinct logarithm is held so that it rises no higher than this. */
const LOG_FLOOR = -1000;
/** A step covers at most this many radians of the motion, for the sake of the exponents. */
const LONGEST_TURN = 0.4;
/** At rest the tangents alone set the step, and use up their tolerance. Steps are long there, so it can be tighter. */
const REST_TIGHTENING = 0.2;

/** One member's run: sends it through an engine leg by leg, and keeps what the legs measured. */
export class MemberRun {
  history = new History();
  /** The model time, and how much of it this run has covered. */
  time: number;
  duration = 0;
  private readonly system: System;
  private readonly scales: number[];
  private readonly shifts: number[];
  private readonly dying: boolean[];
  private readonly tolerances: Pick<Leg, 'tolerance' | 'tangentTolerance'>;
  private readonly fixed: Omit<Evidence, 'history' | 'blocks' | 'steps' | 'final' | 'duration'>;
  private prominences: number[];
  private step = Infinity;
  private turnLimit = Infinity;
  private resting = false;
  private lastTangentTolerance = 0;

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
    this.dying = fields.map(() => false);
    this.tolerances = tolerancesOf(standard, engine.kind, system);
    this.prominences = [LEAST_PROMINENCE, ...watched.map(() => prominence ?? 0)];
    this.fixed = {
      system,
      parameters,
      dimension,
      standard,
      forcing: forcingOf(system, parameters),
      scales: this.scales,
      shifts: this.shifts,
      dying: this.dying,
      startedAbsent: starts.map((values) => values.every((value) => value === 0)),
      startedNegative: starts.map((values) => values.some((value) => value < 0)),
      startSize: Math.max(1, ...this.scales),
    };
  }

  /** Runs one leg with the tangents that the state now has. Throws Breakdown. */
  async advance(length: number): Promise<void> {
    const blockLength = length / BLOCKS;
    const leg = this.leg(blockLength);
    const record = await this.engine.run(leg);
    this.state.vectors = record.vectors;
    if (record.ending !== 'finished') {
      const size = Math.max(...this.system.scalesOf(this.state.state));
      throw new Breakdown(...breakdownOf(record.ending, size / this.fixed.startSize));
    }
    this.time += length;
    this.duration += length;
    this.step = record.nextStep;
    this.lastTangentTolerance = leg.tangentTolerance;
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
    const steps = {
      rate: (history.latest.steps - history.latest.rejected) / (BLOCKS * history.blockLength),
      tolerance: this.lastTangentTolerance,
      bias: tableauFor(this.system.program).bias,
    };
    return { ...this.fixed, history, blocks, steps, final, duration };
  }

  /**
   * Notes who is dying out, and gives the tangents of each extinct logarithm its rate of decay. True if that changed
   * enough to spoil the exponents measured so far.
   */
  noteExtinct(populations: readonly Population[]): boolean {
    let changed = false;
    populations.forEach(({ fate, decay }, f) => {
      this.dying[f] = fate === 'extinct';
      if (fate === 'drifting' || !this.system.model.fields[f]!.log) return;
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
    const maxStep = Math.min(blockLength, system.longestStep(parameters), this.turnLimit);
    return {
      coefficients: system.coefficients(parameters, { scales, shifts, conserved: state.conserved.flat() }),
      clockStarts,
      vectors: state.vectors,
      tangents: state.tangents,
      blockLength,
      firstStep: this.duration === 0 ? maxStep / 1024 : Math.min(this.step, maxStep),
      maxStep,
      maxSteps: MAX_STEPS * Math.ceil((BLOCKS * blockLength) / (8 * system.model.run.time)),
      tolerance: this.tolerances.tolerance,
      tangentTolerance: this.tolerances.tangentTolerance * (this.resting ? REST_TIGHTENING : 1),
      ceiling: CEILING * Math.min(this.fixed.startSize, 1e15),
      prominences: this.prominences,
    };
  }

  /** The next leg's scales, limits and prominences follow what this one saw. */
  private retune(record: LegRecord): void {
    const { history, scales } = this;
    const { signature, watched, fields } = this.system.program.gauges;
    let rescaled = 1;
    fields.forEach(({ lowest, highest, growth }, f) => {
      const [low, high] = [history.least(lowest, BLOCKS), history.greatest(highest, BLOCKS)];
      const size = growth === null ? Math.max(high, -low) : Math.exp(high);
      if (growth !== null && this.dying[f] && high < LOG_FLOOR) this.state.raiseLogarithm(f, LOG_FLOOR - high);
      rescaled = Math.max(rescaled, size / scales[f]!);
      scales[f] = Math.max(scales[f]!, size);
    });
    const swing = (gauge: number): number => history.swing(gauge, record.returns.length > 0 ? BLOCKS / 2 : BLOCKS);
    const gap = swing(signature[0]!) > REST ? returnTime(record.returns) : null;
    this.resting = gap === null;
    this.turnLimit = gap === null ? Infinity : (LONGEST_TURN * gap) / (2 * Math.PI);
    this.prominences = [
      Math.max(LEAST_PROMINENCE, (RETURN_PROMINENCE * swing(signature[0]!)) / rescaled),
      ...watched.map((gauge) => this.system.model.prominence ?? SPIKE_PROMINENCE * swing(gauge)),
    ];
  }
}
