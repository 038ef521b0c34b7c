/** A stroke may grow at any moment, so it never has fewer workers than this many members would fill. */
const LEAST_WIDTH = 16;

/** What a job has waiting and running. */
export class Queue<Item> {
  private items: Item[] = [];
  private head = 0;
  private readonly running = new Map<number, Item>();
  private nextId = 0;

  get waiting(): number {
    return this.items.length - this.head;
  }

  get ready(): boolean {
    return this.waiting > 0;
  }

  get left(): number {
    return this.waiting + this.running.size;
  }

  get width(): number {
    return Math.max(this.left, LEAST_WIDTH);
  }

  push(item: Item): void {
    this.items.push(item);
  }

  /** The oldest items, each with an id to finish it by. Those that are no longer wanted count, but are dropped. */
  take(count: number, isWanted: (item: Item) => boolean = () => true): [number, Item][] {
    const taken = this.items.slice(this.head, this.head + count);
    this.head += taken.length;
    if (!this.ready) [this.items, this.head] = [[], 0];
    return taken.filter(isWanted).map((item) => {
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
    [this.items, this.head] = [[...this.running.values()].concat(this.items.slice(this.head)), 0];
    this.running.clear();
  }
}
