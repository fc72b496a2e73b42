// What the blocking and the asynchronous client share. Both use fetch, which follows at most 20 redirects, only to
// http: and https:, and sends credentials to no other origin.
import { attempt, cannot, type IOError } from "./io-error";
import type { Resource } from "./resource";

/** The part of a Response that can pass between threads. */
export interface ResponseHead {
  readonly url: string;
  readonly status: number;
  readonly statusText: string;
  readonly headers: Map<string, string>;
}

const ACCEPT = "application/xml, text/xml, */*;q=0.5";
const LONGEST_TIMER = 2 ** 31 - 1;

/** One request and its response. */
export class Exchange {
  readonly url: string;
  readonly headers: Record<string, string> = { accept: ACCEPT };
  private readonly action: string;
  private waited = 0;

  /** `timeout` bounds all waiting for the server together, but not the caller's work between chunks. 0 is no limit. */
  constructor(
    readonly method: "GET" | "PUT",
    url: URL,
    private readonly timeout: number,
  ) {
    // fetch refuses a URL with a password, which should stay out of messages and document URIs anyway.
    const bare = Object.assign(new URL(url), { username: "", password: "" });
    this.url = bare.href;
    this.action = `${method === "GET" ? "read" : "write"} ${this.url}`;
    if (url.username || url.password) {
      const credentials = attempt(this.action, () => decodeURIComponent(`${url.username}:${url.password}`));
      this.headers.authorization = `Basic ${Buffer.from(credentials).toString("base64")}`;
    }
  }

  /** In milliseconds. */
  get timeLeft(): number {
    return this.timeout > 0 ? Math.min(Math.max(this.timeout - this.waited, 0), LONGEST_TIMER) : LONGEST_TIMER;
  }

  addWait(since: number): void {
    this.waited += performance.now() - since;
  }

  timedOut(): IOError {
    return this.failed(`timed out after ${this.timeout} ms`);
  }

  failed(cause: unknown): IOError {
    return cannot(this.action, cause);
  }

  /** Describes a successful response, and throws for any other. */
  accept({ url, status, statusText, headers }: ResponseHead): Omit<Resource<never>, "body"> {
    if (status < 200 || status > 299) throw this.failed(`the server answered ${status} ${statusText}`.trimEnd());
    const type = headers.get("content-type") ?? "";
    // The length of a compressed body says nothing of what is read.
    const length = headers.has("content-encoding") ? "" : (headers.get("content-length") ?? "");
    return {
      uri: url || this.url,
      mediaType: type.split(";")[0].trim().toLowerCase() || null,
      charset: charsetOf(type),
      size: /^\d+$/.test(length) ? Number(length) : null,
    };
  }
}

function charsetOf(contentType: string): string | null {
  for (const [, name, quoted, plain] of contentType.matchAll(
    /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*))/g,
  )) {
    if (name.toLowerCase() === "charset") return (quoted ?? plain) || null;
  }
  return null;
}
