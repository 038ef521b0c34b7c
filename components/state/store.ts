import type { Comparison } from './comparison.ts';
import type { Plots } from './plots.ts';
import { checkView, offPlane, type View } from './view.ts';

const MOST_STEPS = 200;

/** Holds the view. It is replaced whole on each change, and is always one that can be painted. */
export class Store {
  private readonly listeners = new Set<() => void>();
  private readonly past: View[] = [];
  private readonly future: View[] = [];
  private drag: 'none' | 'held' | 'moved' = 'none';

  constructor(private current: View) {}

  get view(): View {
    return this.current;
  }

  /** Whether the view is only on the way to where a slider is let go. */
  get dragging(): boolean {
    return this.drag === 'moved';
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Throws InputError, and then changes nothing. */
  change(patch: Partial<View>): void {
    const next = { ...this.current, ...patch };
    checkView(next);
    if (!this.dragging && stepOf(next) !== stepOf(this.current)) {
      if (this.past.push(this.current) > MOST_STEPS) this.past.shift();
      this.future.length = 0;
      if (this.drag === 'held') this.drag = 'moved';
    }
    this.show(next);
  }

  setValues(values: View['values']): void {
    this.change({ values: { ...this.current.values, ...values } });
  }

  setPlots(patch: Partial<Plots>): void {
    this.change({ plots: { ...this.current.plots, ...patch } });
  }

  setComparison(patch: Partial<Comparison>): void {
    const { compare } = this.current;
    if (compare) this.change({ compare: { ...compare, ...patch } });
  }

  /** The changes from here to `release` are one step to undo. */
  hold(): void {
    if (this.drag === 'none') this.drag = 'held';
  }

  release(): void {
    const { dragging } = this;
    this.drag = 'none';
    if (dragging) this.show(this.current);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  subscribe(listener: () => void): void {
    this.listeners.add(listener);
  }

  private travel(from: View[], to: View[]): void {
    const view = from.pop();
    if (!view) return;
    const { theme, settingsOpen, tool, brush, plots, model } = this.current;
    to.push(this.current);
    this.drag = 'none';
    this.show({ ...view, theme, settingsOpen, tool, brush, plots: model === view.model ? plots : view.plots });
  }

  private show(view: View): void {
    this.current = view;
    for (const listener of this.listeners) listener();
  }
}

/** What a step to undo consists of. Looking about, as by selecting a point or taking a tool, is not one. */
function stepOf(view: View): string {
  const looking = { theme: 0, settingsOpen: 0, tool: 0, brush: 0, plots: 0, highlight: 0 };
  const compare = view.compare && [view.compare.by, view.compare.values, view.compare.layout, view.compare.pair];
  return JSON.stringify({ ...view, ...looking, compare, values: offPlane(view) });
}
