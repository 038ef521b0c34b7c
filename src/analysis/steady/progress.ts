/** A long computation. It yields the share done, as far as that is known, and is abandoned by not resuming it. */
export type Progress<T> = Generator<number, T>;

/** An honest "not found": why, in a sentence for the user. */
export interface NotFound {
  readonly kind: 'not-found';
  readonly reason: string;
}

export function notFound(reason: string): NotFound {
  return { kind: 'not-found', reason };
}

/** Runs a generator to its end, and gives what it returns. */
export function finish<T>(work: Generator<unknown, T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
