export interface Loop {
  start(): void;
  stop(): void;
  /** Runs now, or straight after the run that is under way. */
  wake(): void;
}

/** Repeats work with a pause between runs, never two at once. A run that fails is simply tried again. */
export function every(pauseMs: () => number, work: () => Promise<void>): Loop {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let started = false;
  let running = false;
  let again = false;

  async function run(): Promise<void> {
    again = running;
    if (running || !started) return;
    running = true;
    clearTimeout(timer);
    await work().catch(() => undefined);
    running = false;
    if (again) void run();
    else timer = setTimeout(run, pauseMs());
  }

  return {
    start() {
      started = true;
      void run();
    },
    stop() {
      started = false;
    },
    wake: () => void run(),
  };
}
