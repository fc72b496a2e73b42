// Node has no blocking HTTP client, so a worker thread makes the request while this one sleeps.
import type { MessagePort, Worker } from "node:worker_threads";
import { Exchange, type ResponseHead } from "./http";
import type { OpenResource } from "./resource";

// Source text, since a bundle has no file to point to and build tools add helpers to the text of a function.
// The worker answers once unasked, with the head, and then once for each message, with a chunk or with null at the end.
const WORKER = `
import("node:worker_threads").then(({ workerData: { port, answered, url, method, headers, chunks } }) => {
  const answer = (work) =>
    work()
      .then((value) => ({ value }), (error) => {
        const { code, message } = error.cause ?? error;
        return { error: { code, message } };
      })
      .then((reply) => {
        port.postMessage(reply);
        Atomics.store(answered, 0, 1);
        Atomics.notify(answered, 0);
      });
  let reader;
  port.on("message", () => answer(async () => (await reader?.read())?.value?.slice() ?? null));
  answer(async () => {
    const response = await fetch(url, { method, headers, body: chunks && new Blob(chunks) });
    reader = response.body?.getReader();
    const { status, statusText } = response;
    return { url: response.url, status, statusText, headers: new Map(response.headers) };
  });
});
`;

type Reply<T> = { value: T } | { error: { code?: string; message: string } };

function threads(): typeof import("node:worker_threads") {
  return require("node:worker_threads");
}

class BlockingRequest {
  private readonly answered = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;
  private readonly worker: Worker;

  constructor(
    private readonly exchange: Exchange,
    chunks?: Uint8Array<ArrayBuffer>[],
  ) {
    const { MessageChannel, Worker } = threads();
    const { port1, port2 } = new MessageChannel();
    const { url, method, headers } = exchange;
    this.port = port1;
    try {
      this.worker = new Worker(WORKER, {
        eval: true,
        // The worker needs none of the program's loaders.
        execArgv: [],
        workerData: { port: port2, answered: this.answered, url, method, headers, chunks },
        transferList: [port2, ...(chunks ?? []).map((chunk) => chunk.buffer)],
      });
    } catch (error) {
      throw exchange.failed(error);
    }
    // A worker that dies shows as a timeout. Its error arrives after that, and must not end the process.
    this.worker.on("error", () => {}).unref();
  }

  head(): ReturnType<Exchange["accept"]> {
    try {
      return this.exchange.accept(this.receive<ResponseHead>());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Each chunk is asked for, so a server can get no further ahead than the socket's buffers. */
  *body(): Generator<Uint8Array, void> {
    try {
      for (;;) {
        this.port.postMessage(null);
        const chunk = this.receive<Uint8Array | null>();
        if (chunk === null) return;
        yield chunk;
      }
    } finally {
      this.close();
    }
  }

  close(): void {
    this.port.close();
    void this.worker.terminate();
  }

  private receive<T>(): T {
    const { exchange, answered } = this;
    // A loop, because the wake-up for the reply before may arrive only now.
    while (Atomics.exchange(answered, 0, 0) === 0) {
      if (exchange.timeLeft === 0) throw exchange.timedOut();
      const since = performance.now();
      Atomics.wait(answered, 0, 0, exchange.timeLeft);
      exchange.addWait(since);
    }
    const reply: Reply<T> = threads().receiveMessageOnPort(this.port)!.message;
    if ("error" in reply) throw exchange.failed(reply.error);
    return reply.value;
  }
}

export function get(url: URL, timeout: number): OpenResource<Iterable<Uint8Array>> {
  const request = new BlockingRequest(new Exchange("GET", url, timeout));
  const head = request.head();
  const body = request.body();
  function close(): void {
    body.return();
    request.close();
  }
  return { ...head, body, close };
}

/** Takes over the chunks, which are empty afterwards. */
export function put(url: URL, mediaType: string, timeout: number, chunks: Uint8Array<ArrayBuffer>[]): void {
  const exchange = new Exchange("PUT", url, timeout);
  exchange.headers["content-type"] = mediaType;
  const request = new BlockingRequest(exchange, chunks);
  request.head();
  request.close();
}
