/** Keeps the values that were used last. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();

  constructor(
    private readonly limit: number,
    private readonly dispose?: (value: Value) => void,
  ) {}

  /** The value kept under the key, or else a new one. */
  use(key: string, make: () => Value): Value {
    const value = this.values.get(key) ?? make();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.limit) this.drop(this.values.keys().next().value!);
    return value;
  }

  drop(key: string): void {
    const value = this.values.get(key);
    this.values.delete(key);
    if (value) this.dispose?.(value);
  }

  clear(): void {
    for (const key of this.values.keys()) this.drop(key);
  }
}
