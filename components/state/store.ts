import type { Plots } from './plots.ts';
import { checkView, type View } from './view.ts';

/** Holds the view. It is replaced whole on each change, and is always one that can be painted. */
export class Store {
  private readonly listeners = new Set<() => void>();

  constructor(private current: View) {}

  get view(): View {
    return this.current;
  }

  /** Throws InputError, and then changes nothing. */
  change(patch: Partial<View>): void {
    const next = { ...this.current, ...patch };
    checkView(next);
    this.current = next;
    for (const listener of this.listeners) listener();
  }

  setValues(values: View['values']): void {
    this.change({ values: { ...this.current.values, ...values } });
  }

  setPlots(patch: Partial<Plots>): void {
    this.change({ plots: { ...this.current.plots, ...patch } });
  }

  subscribe(listener: () => void): void {
    this.listeners.add(listener);
  }
}
