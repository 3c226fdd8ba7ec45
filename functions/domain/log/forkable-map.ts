import { PackedMap } from './packed-map.ts';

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
  private own = new Map<string, Value | Unread | typeof REMOVED>();
  private count: number;
  /** What a checkpoint held, for as long as nothing has needed every key. `own` then has only what was touched. */
  private packed: PackedMap | undefined;

  constructor(private readonly base?: ForkableMap<Value>) {
    this.count = base?.size ?? 0;
  }

  static unpack<Value>(packed: PackedMap): ForkableMap<Value> {
    const map = new ForkableMap<Value>();
    map.packed = packed;
    map.count = packed.size;
    if (packed.lineCount === 1) map.listEveryKey();
    return map;
  }

  get size(): number {
    return this.count;
  }

  has(key: string): boolean {
    const held = this.held(key);
    return held === undefined ? (this.base?.has(key) ?? false) : held !== REMOVED;
  }

  get(key: string): Value | undefined {
    const held = this.held(key);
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
    this.listEveryKey();
    this.count -= 1;
    if (this.base) this.own.set(key, REMOVED);
    else this.own.delete(key);
  }

  keys(): string[] {
    this.listEveryKey();
    if (!this.base) return [...this.own.keys()];
    return [...new Set([...this.base.keys(), ...this.own.keys()])].filter((key) => this.own.get(key) !== REMOVED);
  }

  values(): Value[] {
    return this.keys().map((key) => this.get(key) as Value);
  }

  pack(): PackedMap {
    return PackedMap.of(
      this.keys().map((key) => {
        const held = this.own.get(key);
        return [key, held instanceof Unread ? held.json : JSON.stringify(this.get(key))];
      }),
    );
  }

  /** A draft that reads through to this map and keeps its own changes. Drop it once this map changes. */
  fork(): ForkableMap<Value> {
    return new ForkableMap(this);
  }

  private held(key: string): Value | Unread | typeof REMOVED | undefined {
    const held = this.own.get(key);
    const json = held === undefined ? this.packed?.get(key) : undefined;
    return json === undefined ? held : new Unread(json);
  }

  private listEveryKey(): void {
    if (!this.packed) return;
    const touched = this.own;
    this.own = new Map();
    for (const [key, json] of this.packed.entries()) this.own.set(key, new Unread(json));
    for (const [key, held] of touched) this.own.set(key, held);
    this.packed = undefined;
  }
}
