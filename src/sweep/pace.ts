/** Results older than this count for little: borders come first and are slower than the rest. */
const MEMORY_SECONDS = 30;
const LEAST_SECONDS = 0.5;

/** How fast members have been finishing lately. */
export class Pace {
  private members = 0;
  private seconds = 0;
  private last = performance.now();

  count(members: number): void {
    if (members === 0) return;
    const now = performance.now();
    const elapsed = (now - this.last) / 1000;
    const fading = Math.exp(-elapsed / MEMORY_SECONDS);
    this.members = this.members * fading + members;
    this.seconds = this.seconds * fading + elapsed;
    this.last = now;
  }

  secondsFor(members: number): number | null {
    return this.seconds < LEAST_SECONDS ? null : (members * this.seconds) / this.members;
  }
}
