/** A value still in the JSON text that a checkpoint held. Most cards are never read again, so most stay so. */
class Unread {
  constructor(readonly json: string) {}
}

const REMOVED = Symbol('removed');

/**
 * A keyed collection of immutable values, in the order in which they were added.
 * Reading, writing and forking cost the same whatever its size, which keeps a write flat as the log grows.
 */
export class ForkableMap<Value> {
  private readonly own = new Map<string, Value | Unread | typeof REMOVED>();
  private count: number;

  constructor(private readonly base?: ForkableMap<Value>) {
    this.count = base?.size ?? 0;
  }

  static fromJsonValues<Value>(keys: readonly string[], values: readonly string[]): ForkableMap<Value> {
    const map = new ForkableMap<Value>();
    for (const [index, key] of keys.entries()) map.own.set(key, new Unread(values[index] ?? 'null'));
    map.count = keys.length;
    return map;
  }

  get size(): number {
    return this.count;
  }

  has(key: string): boolean {
    const held = this.own.get(key);
    return held === undefined ? (this.base?.has(key) ?? false) : held !== REMOVED;
  }

  get(key: string): Value | undefined {
    const held = this.own.get(key);
    if (held === undefined) return this.base?.get(key);
    if (held === REMOVED) return undefined;
    if (!(held instanceof Unread)) return held;
    const value: Value = JSON.parse(held.json);
    this.own.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    if (!this.has(key)) this.count += 1;
    this.own.set(key, value);
  }

  /** Replaces the value, if there is one. */
  update(key: string, change: (value: Value) => Value): void {
    const value = this.get(key);
    if (value !== undefined) this.own.set(key, change(value));
  }

  delete(key: string): void {
    if (!this.has(key)) return;
    this.count -= 1;
    if (this.base) this.own.set(key, REMOVED);
    else this.own.delete(key);
  }

  keys(): string[] {
    if (!this.base) return [...this.own.keys()];
    return [...new Set([...this.base.keys(), ...this.own.keys()])].filter((key) => this.own.get(key) !== REMOVED);
  }

  values(): Value[] {
    return this.keys().map((key) => this.get(key) as Value);
  }

  /** Each value as JSON text, in the order of `keys()`. */
  jsonValues(): string[] {
    return this.keys().map((key) => {
      const held = this.own.get(key);
      return held instanceof Unread ? held.json : JSON.stringify(this.get(key));
    });
  }

  /** A draft that reads through to this map and keeps its own changes. Drop it once this map changes. */
  fork(): ForkableMap<Value> {
    return new ForkableMap(this);
  }
}
