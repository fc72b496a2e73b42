import { Exchange } from "./http";
import type { OpenResource } from "./resource";

export async function getAsync(
  url: URL,
  timeout: number,
  signal: AbortSignal,
): Promise<OpenResource<AsyncIterable<Uint8Array>>> {
  const exchange = new Exchange("GET", url, timeout);
  const connection = new AbortController();
  const abort = () => connection.abort(signal.reason);
  signal.addEventListener("abort", abort);

  function close(): void {
    signal.removeEventListener("abort", abort);
    connection.abort();
  }

  async function wait<T>(start: () => Promise<T>): Promise<T> {
    const since = performance.now();
    const timer = setTimeout(() => connection.abort(exchange.timedOut()), exchange.timeLeft);
    try {
      if (exchange.timeLeft === 0) throw exchange.timedOut();
      connection.signal.throwIfAborted();
      return await start();
    } catch (error) {
      // All that fetch itself says is "fetch failed".
      throw connection.signal.aborted ? connection.signal.reason : exchange.failed((error as Error).cause ?? error);
    } finally {
      clearTimeout(timer);
      exchange.addWait(since);
    }
  }

  async function* chunksOf(response: Response): AsyncGenerator<Uint8Array, void> {
    try {
      const reader = response.body?.getReader();
      while (reader) {
        const { done, value } = await wait(() => reader.read());
        if (done) return;
        yield value;
      }
    } finally {
      close();
    }
  }

  try {
    const response = await wait(() => fetch(exchange.url, { headers: exchange.headers, signal: connection.signal }));
    const { url, status, statusText, headers } = response;
    return {
      ...exchange.accept({ url, status, statusText, headers: new Map(headers) }),
      body: chunksOf(response),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
