import { signal } from './signal.ts';

/** A call waits no longer than this behind a slow step, and so many times as long behind a long trajectory. */
const PATIENCE_MS = 400;
const MOST_WAITS = 5;
/** An urgent call keeps its core for a moment, as the next one usually follows. */
const LINGER_MS = 30;

export interface Turn {
  readonly begun: Promise<void>;
  /** Also if it has not begun. */
  end(): void;
}

/** Lets short calls run in turn, as many as there are cores for. More would only crowd out the page and the map. */
export class Turnstile {
  /** Who has a core, and for how many turns. */
  private readonly running = new Map<unknown, number>();
  private readonly waiting = new Set<() => void>();
  private turnsEnded = 0;

  constructor(private cores: number) {}

  setCores(cores: number): void {
    this.cores = cores;
    this.admit();
  }

  /** An urgent turn begins at once. */
  take(caller: unknown, urgent: boolean): Turn {
    const begun = signal();
    const begin = (): void => {
      clearTimeout(patience);
      this.waiting.delete(begin);
      this.count(caller, 1);
      begun.give();
    };
    let patience: ReturnType<typeof setTimeout>;
    const wait = (times: number, ended = this.turnsEnded): void => {
      patience = setTimeout(() => (times > 1 && this.turnsEnded > ended ? wait(times - 1) : begin()), PATIENCE_MS);
    };
    wait(MOST_WAITS);
    this.waiting.add(begin);
    if (urgent) begin();
    this.admit();
    const end = (): void => {
      clearTimeout(patience);
      if (this.waiting.delete(begin)) return;
      this.turnsEnded++;
      this.count(caller, -1);
      this.admit();
    };
    return { begun: begun.given, end: urgent ? () => void setTimeout(end, LINGER_MS) : end };
  }

  private count(caller: unknown, change: number): void {
    const turns = (this.running.get(caller) ?? 0) + change;
    if (turns > 0) this.running.set(caller, turns);
    else this.running.delete(caller);
  }

  private admit(): void {
    for (const begin of this.waiting) if (this.running.size < this.cores) begin();
  }
}
