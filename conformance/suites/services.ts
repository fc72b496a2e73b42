import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve, sep } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

/** Where the Load and Save tests read and write. */
export interface Services {
  /** An empty folder. */
  scratch: string;
  /** A web server on this machine. It has the suites' files at their absolute paths, and keeps what is PUT. */
  origin: string;
}

/** Runs in the parent, since a DOM that makes a synchronous request blocks its own process. */
export async function startServices(suites: string[]): Promise<{ services: Services; close(): void }> {
  const stored = new Map<string, Buffer>();

  async function contentFor(request: IncomingMessage): Promise<Buffer> {
    const path = request.url!;
    if (request.method === "PUT") {
      stored.set(path, await buffer(request));
      return Buffer.alloc(0);
    }
    const file = resolve(fileURLToPath(`file://${path}`));
    const inSuite = suites.some((suite) => file.startsWith(resolve(suite) + sep));
    return stored.get(path) ?? (inSuite ? readFile(file) : Promise.reject(new Error("not part of a suite")));
  }

  const server = createServer((request, response) => {
    const type = request.url!.endsWith(".pdf") ? "application/pdf" : "application/xml";
    contentFor(request).then(
      (content) => response.writeHead(200, { "content-type": type }).end(content),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const scratch = mkdtempSync(join(tmpdir(), "lsdom-conformance-"));
  return {
    services: { scratch, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` },
    close() {
      server.close().closeAllConnections();
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}
