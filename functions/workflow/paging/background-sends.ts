/** Work that runs beside the main loop, by name. The first error is kept for the loop to throw. */
export class BackgroundSends {
  private readonly running = new Map<string, Promise<void>>();
  private readonly errors: unknown[] = [];

  get failed(): boolean {
    return this.errors.length > 0;
  }

  get idle(): boolean {
    return this.running.size === 0;
  }

  has(name: string): boolean {
    return this.running.has(name);
  }

  start(name: string, work: Promise<void>): void {
    const caught = work.catch((error) => void this.errors.push(error));
    this.running.set(
      name,
      caught.finally(() => this.running.delete(name)),
    );
  }

  oneEnds(): Promise<void> {
    return Promise.race(this.running.values());
  }

  async allEnd(): Promise<void> {
    await Promise.all(this.running.values());
    if (this.failed) throw this.errors[0];
  }
}
