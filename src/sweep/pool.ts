import { Cancelled, EngineLost, reasonOf, type EngineKind } from '../engine/engine.ts';
import { InputError } from '../model/errors.ts';
import { Crew } from './crew.ts';
import type { Experiment } from './experiment.ts';
import type { EngineFacts } from './host.ts';
import type { WorkerHandle } from './lane.ts';
import { systemKey } from './setups.ts';
import { Shift, type Staff, type Work } from './shift.ts';

export type { WorkerHandle };
export type EngineChoice = EngineKind | 'auto';
/** A `cpu` worker hosts the float64 engine too. */
export type WorkerKind = 'cpu' | 'gpu';

export interface Adapter {
  readonly name: string;
  readonly software: boolean;
}

/** What differs between a browser and Node. */
export interface Platform {
  readonly cores: number;
  spawn(kind: WorkerKind): Promise<WorkerHandle>;
  probeAdapter(): Promise<Adapter | null>;
}

export interface EngineReport {
  readonly kind: EngineKind;
  /** The engine's own words for itself. */
  readonly description: string;
  /** The name of the WebGPU adapter, if one was looked for and found, whether or not it is used. */
  readonly adapter: string | null;
  readonly workers: number;
  /** Why the GPU was not taken. */
  readonly note: string | null;
}

/** Something went wrong, and the work goes on: with a new worker, with a new GPU device, or on the CPU instead. */
export interface Incident {
  readonly remedy: 'new-worker' | 'new-device' | 'cpu';
  readonly cause: string;
}

const GPU_RESPITE_MS = 500;

/** Workers that run whole members, for one piece of work at a time. They and their engines outlive the work. */
export class Pool {
  onIncident: (incident: Incident) => void = () => undefined;
  /** Members have gone out to a worker. */
  onDispatch: () => void = () => undefined;
  private readonly crews: Record<WorkerKind, Crew>;
  private adapter: Promise<Adapter | null> | null = null;
  private shift: Shift | null = null;
  private paused = false;
  private ceded = 0;
  private mayUseCpu = false;
  /** Why the GPU was given up: for good, and for one system or another. */
  private gpuLoss: string | null = null;
  private readonly gpuRefusals = new Map<string, string>();

  /** `workers` is for the CPU engines. The GPU has one. */
  constructor(
    private readonly platform: Platform,
    workers = platform.cores,
  ) {
    const crew = (kind: WorkerKind, size: number, remedy: Incident['remedy'], respiteMs?: number): Crew => {
      const replacing = ({ message }: Error): void => this.onIncident({ remedy, cause: message });
      return new Crew(size, () => platform.spawn(kind), replacing, respiteMs);
    };
    this.crews = { cpu: crew('cpu', workers, 'new-worker'), gpu: crew('gpu', 1, 'new-device', GPU_RESPITE_MS) };
  }

  /**
   * Compiles the experiment's system, to be sure that the engine can run it. With `mayUseCpu` the CPU takes the place
   * of a GPU that fails, now or in the work that follows. Throws EngineUnavailable.
   */
  async chooseEngine(
    choice: EngineChoice,
    experiment: Experiment,
    mayUseCpu = choice === 'auto',
  ): Promise<EngineReport> {
    this.mayUseCpu = mayUseCpu;
    const known = this.refusalOf(experiment);
    // Two workers compile while the adapter is sought. If one cannot, the work that needs it will say so.
    const likely = choice === 'auto' || (choice === 'gpu' && known) ? 'cpu' : choice;
    for (let index = 0; index < Math.min(2, this.crewOf(likely).size); index++) {
      this.describe(likely, index, experiment).catch(() => undefined);
    }
    const wantsGpu = choice === 'auto' || choice === 'gpu';
    const adapter = wantsGpu ? await (this.adapter ??= this.platform.probeAdapter()) : null;
    const report = async (kind: EngineKind, note: string | null = null): Promise<EngineReport> => {
      const { description } = await this.describe(kind, 0, experiment);
      return { kind, description, adapter: adapter?.name ?? null, workers: this.crewOf(kind).size, note };
    };
    if (!wantsGpu) return report(choice);
    if (known) return report('cpu', known);
    if (choice === 'auto' && !adapter) return report('cpu', 'There is no WebGPU adapter.');
    if (choice === 'auto' && adapter?.software) {
      return report('cpu', `The WebGPU adapter (${adapter.name}) is software, so the CPU is faster.`);
    }
    try {
      return await report('gpu');
    } catch (error) {
      if (!(mayUseCpu || choice === 'auto') || !isGpuFault(error)) throw error;
      return report('cpu', adapter ? this.giveUpGpu(experiment, error) : reasonOf(error));
    }
  }

  /** Why the CPU runs this experiment in the GPU's place, if it does. */
  refusalOf(experiment: Experiment): string | null {
    return this.mayUseCpu ? (this.gpuLoss ?? this.gpuRefusals.get(systemKey(experiment)) ?? null) : null;
  }

  /** Forgets all failures, so that the next work tries everything afresh. */
  forgive(): void {
    this.adapter = this.gpuLoss = null;
    this.gpuRefusals.clear();
    for (const crew of Object.values(this.crews)) crew.forgive();
  }

  /** Cancels what was running, which is never heard from again, and starts on the work. */
  run(work: Work): Shift {
    this.cancel();
    const { engine, experiment } = work;
    const staff = this.staffFor(engine === 'gpu' && this.refusalOf(experiment) ? 'cpu' : engine, experiment);
    return (this.shift = new Shift(work, staff, this.paused, this.ceded));
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.shift?.rest(paused, this.ceded);
  }

  /** Leaves this many cores to other work. One worker goes on in any case. */
  cede(cores: number): void {
    this.ceded = cores;
    this.shift?.rest(this.paused, cores);
  }

  cancel(): void {
    this.shift?.cancel();
    this.shift = null;
  }

  close(): void {
    this.cancel();
    for (const crew of Object.values(this.crews)) crew.close();
  }

  private staffFor(engine: EngineKind, experiment: Experiment): Staff {
    return {
      engine,
      crew: this.crewOf(engine),
      dispatched: () => this.onDispatch(),
      relief: (error) => {
        if (engine !== 'gpu' || !this.mayUseCpu || !isGpuFault(error)) return null;
        this.onIncident({ remedy: 'cpu', cause: this.giveUpGpu(experiment, error) });
        return this.staffFor('cpu', experiment);
      },
    };
  }

  private giveUpGpu(experiment: Experiment, error: Error): string {
    const reason = reasonOf(error);
    if (error instanceof EngineLost) this.gpuLoss = reason;
    else this.gpuRefusals.set(systemKey(experiment), reason);
    return reason;
  }

  private describe(kind: EngineKind, index: number, experiment: Experiment): Promise<EngineFacts> {
    return this.crewOf(kind).employ(index, (lane) => lane.ask((host) => host.describe(kind, experiment)));
  }

  private crewOf(engine: EngineKind): Crew {
    return this.crews[engine === 'gpu' ? 'gpu' : 'cpu'];
  }
}

function isGpuFault(error: unknown): error is Error {
  return error instanceof Error && !(error instanceof InputError || error instanceof Cancelled);
}
