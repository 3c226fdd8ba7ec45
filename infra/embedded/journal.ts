import { appendFileSync, existsSync, readFileSync } from 'node:fs';

/**
 * A map that, given a file, has each change on disk as a line of JSON before returning. A line that a power cut or a
 * full disk left half written is passed over.
 */
export class Journal<Value> {
  private readonly entries = new Map<string, Value>();
  private midLine = false;

  constructor(private readonly file?: string) {
    if (!file || !existsSync(file)) return;
    const text = readFileSync(file, 'utf8');
    this.midLine = !text.endsWith('\n');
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
    if (this.file) {
      const line = `${this.midLine ? '\n' : ''}${JSON.stringify({ key, value })}\n`;
      this.midLine = true;
      appendFileSync(this.file, line, { mode: 0o600, flush: true });
      this.midLine = false;
    }
    this.apply(key, value);
  }

  private apply(key: string, value: Value | undefined): void {
    if (value === undefined) this.entries.delete(key);
    else this.entries.set(key, value);
  }
}
