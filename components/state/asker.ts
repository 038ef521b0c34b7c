import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { CORES, spawnDrillWorker } from '../../src/sweep/browser-platform.ts';
import { Inquiries, type Answer } from '../../src/sweep/drill-inquiries.ts';
import type { Details, Topic } from '../../src/sweep/drill-questions.ts';
import { DrillWorkers } from '../../src/sweep/drill-workers.ts';
import type { Experiment } from '../../src/sweep/experiment.ts';

/** Enough that a long cut or family leaves room for the views of a point, if there are cores for it. */
const MOST_WORKERS = Math.max(2, Math.min(4, CORES));
export const drillWorkers = new DrillWorkers(spawnDrillWorker, CORES);
export const inquiries = new Inquiries(drillWorkers, MOST_WORKERS);

/** Lets an element ask questions as it renders. What it does not ask again in its next render is cancelled. */
export class Asker implements ReactiveController {
  private readonly asked = new Set<Pick<Answer, 'done' | 'error'>>();
  private readonly listener = (): void => this.host.requestUpdate();

  constructor(private readonly host: ReactiveControllerHost & HTMLElement) {
    host.addController(this);
  }

  get busy(): boolean {
    return [...this.asked].some(({ done }) => !done);
  }

  get error(): unknown {
    return [...this.asked].find(({ error }) => error)?.error;
  }

  ask<T extends Topic>(topic: T, experiment: Experiment, details: Details<T>): Answer<T> {
    const answer = inquiries.ask({ topic, experiment, details }, this.listener);
    this.asked.add(answer);
    return answer;
  }

  hostUpdate(): void {
    this.asked.clear();
  }

  hostUpdated(): void {
    // An update that was due may still run after the element is removed.
    inquiries.keepOnly(this.listener, this.host.isConnected ? this.asked : new Set());
  }

  hostDisconnected(): void {
    inquiries.keepOnly(this.listener, new Set());
  }
}
