// How a measured process takes time and memory.

const WARM_UP_MS = 1000;
const PATIENCE_MS = 8000;
const FEWEST_RUNS = 3;

/** Megabytes on the heap and outside it, after a full collection. */
export function heldMemory(): number {
  // V8 keeps the subject of the last match, which may be a slice of a whole document.
  /./.test(".");
  // The second collection waits for the first one's sweepers, which free buffers on another thread.
  gc!();
  gc!();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

/** The milliseconds that `work` takes, and its result. */
export function timed<T>(work: () => T): [number, T] {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

/** Repeats `round` to warm it up, and then `runs` times. Slow work gets fewer runs, so that the benchmark ends. */
export async function repeat<T>(runs: number, round: () => T): Promise<T[]> {
  const start = performance.now();
  const next = async (): Promise<T> => {
    // What a WeakRef points to lives until the event loop turns.
    await new Promise(setImmediate);
    return round();
  };
  do await next();
  while (performance.now() - start < WARM_UP_MS);
  const results: T[] = [];
  while (results.length < runs && (results.length < FEWEST_RUNS || performance.now() - start < PATIENCE_MS)) {
    results.push(await next());
  }
  return results;
}
