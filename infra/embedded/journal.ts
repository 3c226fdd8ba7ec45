import { appendFileSync, existsSync, readFileSync } from 'node:fs';

/**
 * A map that, given a file, appends each change to it as a line of JSON before returning. A killed process loses
 * nothing, and a line that a power cut left half written is passed over.
 */
export class Journal<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly file?: string) {
    if (!file || !existsSync(file)) return;
    const text = readFileSync(file, 'utf8');
    if (!text.endsWith('\n')) appendFileSync(file, '\n');
    for (const line of text.split('\n')) {
      try {
        const { key, value } = JSON.parse(line);
        this.apply(key, value);
      } catch {}
    }
  }

  get(key: string): Value | undefined {
    return this.entries.get(key);
  }

  /** In the order in which they were first set. */
  keys(): string[] {
    return [...this.entries.keys()];
  }

  values(): Value[] {
    return [...this.entries.values()];
  }

  /** No value removes the key. */
  set(key: string, value: Value | undefined): void {
    if (this.file) appendFileSync(this.file, `${JSON.stringify({ key, value })}\n`, { mode: 0o600 });
    this.apply(key, value);
  }

  private apply(key: string, value: Value | undefined): void {
    if (value === undefined) this.entries.delete(key);
    else this.entries.set(key, value);
  }
}
