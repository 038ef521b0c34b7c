/** A stroke may grow at any moment, so it never has fewer workers than this many members would fill. */
const LEAST_WIDTH = 16;

/** What a job has waiting and running. */
export class Queue<Item> {
  private waiting: Item[] = [];
  private head = 0;
  private readonly running = new Map<number, Item>();
  private nextId = 0;

  get ready(): boolean {
    return this.head < this.waiting.length;
  }

  get left(): number {
    return this.waiting.length - this.head + this.running.size;
  }

  get width(): number {
    return Math.max(this.left, LEAST_WIDTH);
  }

  push(item: Item): void {
    this.waiting.push(item);
  }

  /** The oldest items, each with an id to finish it by. Those that are no longer wanted count, but are dropped. */
  take(count: number, isWanted: (item: Item) => boolean = () => true): [number, Item][] {
    const items = this.waiting.slice(this.head, this.head + count);
    this.head += items.length;
    if (!this.ready) [this.waiting, this.head] = [[], 0];
    return items.filter(isWanted).map((item) => {
      this.running.set(this.nextId, item);
      return [this.nextId++, item];
    });
  }

  finish(id: number): Item {
    const item = this.running.get(id)!;
    this.running.delete(id);
    return item;
  }

  /** What was running goes back to the front. */
  restart(): void {
    [this.waiting, this.head] = [[...this.running.values()].concat(this.waiting.slice(this.head)), 0];
    this.running.clear();
  }
}
