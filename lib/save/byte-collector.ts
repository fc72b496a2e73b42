// Fresh memory is slow to touch for the first time, so the last buffer is used again unless it has been collected.
let spare: WeakRef<Uint8Array> | null = null;

/** Gathers chunks into one run of bytes. */
export class ByteCollector {
  length = 0;
  private buffer = spare?.deref() ?? new Uint8Array(1 << 13);

  constructor() {
    spare = null;
  }

  add(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    if (length > this.buffer.length) {
      const grown = new Uint8Array(Math.max(length, Math.min(2 * length, 2 ** 31)));
      grown.set(this.buffer.subarray(0, this.length));
      this.buffer = grown;
    }
    this.buffer.set(chunk, this.length);
    this.length = length;
  }

  /** Hands what has been gathered to `use`, which must not keep it, and starts again. */
  take<Result>(use: (bytes: Uint8Array) => Result): Result {
    const { length } = this;
    this.length = 0;
    return use(this.buffer.subarray(0, length));
  }

  release(): void {
    spare = new WeakRef(this.buffer);
  }
}
