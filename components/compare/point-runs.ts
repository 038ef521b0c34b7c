import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { browserPlatform } from '../../src/sweep/browser-platform.ts';
import {
  compareAtPoint,
  type ComparedRun,
  type PointComparison,
  type PointQuestion,
} from '../../src/sweep/compare/at-point.ts';

/** A held arrow key must not start workers at every pixel on its way. */
const SETTLE_MS = 200;

/** Survives its element, so that a look at one variant's views costs no second run. */
let finished: { key: string; comparison: PointComparison } | null = null;

/** Keeps a comparison running for the latest question, and for no earlier one. */
export class PointRuns implements ReactiveController {
  comparison: PointComparison | null = null;
  /** Those that have ended so far. */
  runs: readonly ComparedRun[] = [];
  error: unknown = null;
  private key = '';
  private stop?: () => void;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostDisconnected(): void {
    this.ask(null);
  }

  ask(question: PointQuestion | null): void {
    const key = JSON.stringify(question);
    if (key === this.key) return;
    this.stop?.();
    this.comparison = finished?.key === key ? finished.comparison : null;
    [this.key, this.runs, this.error] = [key, this.comparison?.runs ?? [], null];
    if (!question || this.comparison) return;
    const controller = new AbortController();
    const timer = setTimeout(() => void this.run(question, controller.signal), SETTLE_MS);
    this.stop = () => {
      clearTimeout(timer);
      controller.abort();
    };
  }

  private async run(question: PointQuestion, signal: AbortSignal): Promise<void> {
    const onRun = (run: ComparedRun): void => {
      if (signal.aborted) return;
      this.runs = [...this.runs, run].sort((a, b) => a.nodes - b.nodes);
      this.host.requestUpdate();
    };
    try {
      const comparison = await compareAtPoint(browserPlatform(), question, { signal, onRun });
      if (signal.aborted) return;
      finished = { key: this.key, comparison };
      [this.comparison, this.runs] = [comparison, comparison.runs];
    } catch (error) {
      if (signal.aborted) return;
      this.error = error;
    }
    this.host.requestUpdate();
  }
}
