import type { Endpoint } from 'comlink';
import { Cancelled, EngineUnavailable, type EngineKind } from '../engine/engine.ts';
import type { Experiment } from './experiment.ts';
import type { EngineFacts } from './host.ts';
import { Lane } from './lane.ts';
import { Shift, type Work } from './shift.ts';

export type EngineChoice = EngineKind | 'auto';
/** A `cpu` worker hosts the float64 engine too. */
export type WorkerKind = 'cpu' | 'gpu';

/** A worker that exposes a Host. */
export interface WorkerHandle {
  readonly endpoint: Endpoint;
  onDeath(listener: (cause: string) => void): void;
  terminate(): void;
}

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
  /** Why `auto` did not take the GPU. */
  readonly note: string | null;
}

/** Workers that run whole members, for one piece of work at a time. They and their engines outlive the work. */
export class Pool {
  private readonly crews: Record<WorkerKind, Promise<Lane>[]> = { cpu: [], gpu: [] };
  private adapter: Promise<Adapter | null> | null = null;
  private shift: Shift | null = null;
  private paused = false;
  private closed = false;

  /** `workers` is for the CPU engines. The GPU has one. */
  constructor(
    private readonly platform: Platform,
    private readonly workers = platform.cores,
  ) {}

  /** Compiles the experiment's system, to be sure that the engine can run it. Throws EngineUnavailable. */
  async chooseEngine(choice: EngineChoice, experiment: Experiment): Promise<EngineReport> {
    // Two workers compile while the adapter is sought. If one cannot, the work that needs it will say so.
    const likely = choice === 'auto' ? 'cpu' : choice;
    for (let index = 0; index < Math.min(2, this.crewSize(likely)); index++) {
      this.describe(likely, index, experiment).catch(() => undefined);
    }
    const wantsGpu = choice === 'auto' || choice === 'gpu';
    const adapter = wantsGpu ? await (this.adapter ??= this.platform.probeAdapter()) : null;
    const report = async (kind: EngineKind, note: string | null = null): Promise<EngineReport> => {
      const { description } = await this.describe(kind, 0, experiment);
      return { kind, description, adapter: adapter?.name ?? null, workers: this.crewSize(kind), note };
    };
    if (choice !== 'auto') return report(choice);
    if (!adapter) return report('cpu', 'There is no WebGPU adapter.');
    if (adapter.software)
      return report('cpu', `The WebGPU adapter (${adapter.name}) is software, so the CPU is faster.`);
    try {
      return await report('gpu');
    } catch (error) {
      if (!(error instanceof EngineUnavailable)) throw error;
      return report('cpu', error.message);
    }
  }

  /** Cancels what was running, which is never heard from again, and starts on the work. */
  run(work: Work): Shift {
    this.cancel();
    const count = Math.min(this.crewSize(work.engine), work.width);
    const lanes = Array.from({ length: count }, (_, k) => this.lane(work.engine, k));
    this.shift = new Shift(work, lanes, this.paused);
    return this.shift;
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.shift?.setPaused(paused);
  }

  cancel(): void {
    this.shift?.cancel();
    this.shift = null;
  }

  close(): void {
    this.cancel();
    this.closed = true;
    for (const starting of Object.values(this.crews).flat()) {
      starting.then((lane) => lane.close()).catch(() => undefined);
    }
  }

  private async describe(kind: EngineKind, index: number, experiment: Experiment): Promise<EngineFacts> {
    return (await this.lane(kind, index)).ask((host) => host.describe(kind, experiment));
  }

  private crewSize(engine: EngineKind): number {
    return engine === 'gpu' ? 1 : this.workers;
  }

  /** Starts the worker on first use, and again if it has died. */
  private lane(engine: EngineKind, index: number): Promise<Lane> {
    if (this.closed) return Promise.reject(new Cancelled());
    const kind = engine === 'gpu' ? 'gpu' : 'cpu';
    const spawn = async (): Promise<Lane> => new Lane(await this.platform.spawn(kind));
    const crew = this.crews[kind];
    return (crew[index] = crew[index]?.then((lane) => (lane.alive ? lane : spawn()), spawn) ?? spawn());
  }
}
