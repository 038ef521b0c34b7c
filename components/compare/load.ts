import type { ReactiveControllerHost } from 'lit';

type Loaded = typeof import('./later.ts');

/** Fetches the views of a comparison when its host first needs them. */
export class ComparisonViews {
  error: unknown = null;
  private loaded: Loaded | null = null;
  private asked = false;

  constructor(private readonly host: ReactiveControllerHost) {}

  /** Null until they have come. */
  get(): Loaded | null {
    if (!this.asked) {
      this.asked = true;
      void import('./later.ts')
        .then(
          (loaded) => (this.loaded = loaded),
          (error: unknown) => (this.error = error),
        )
        .then(() => this.host.requestUpdate());
    }
    return this.loaded;
  }
}
