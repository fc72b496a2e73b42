// The objects that the test language provides: monitors that record callbacks, and streams.
import { Failure } from "../../failure";
import { get, has } from "../../reflect";

const ERROR_FIELDS = ["severity", "message", "type", "relatedException", "relatedData", "location"];
const LOCATOR_FIELDS = ["lineNumber", "columnNumber", "byteOffset", "utf16Offset", "relatedNode", "uri"];

function copy(source: unknown, fields: string[]): Record<string, unknown> {
  return Object.fromEntries(fields.filter((field) => has(source, field)).map((field) => [field, get(source, field)]));
}

function errorMonitor(): object {
  const allErrors: unknown[] = [];
  const handleError = (error: unknown): boolean => {
    // A DOM may reuse the object for its next error.
    const kept = copy(error, ERROR_FIELDS);
    kept.location &&= copy(kept.location, LOCATOR_FIELDS);
    allErrors.push(kept);
    return true;
  };
  return { allErrors, handleError };
}

function eventMonitor(): object {
  const [allEvents, ...byPhase]: unknown[][] = [[], [], [], []];
  const [capturedEvents, atEvents, bubbledEvents] = byPhase;
  const handleEvent = (event: unknown): void => {
    allEvents.push(event);
    byPhase[(get(event, "eventPhase") as number) - 1]?.push(event);
  };
  return { allEvents, capturedEvents, atEvents, bubbledEvents, handleEvent };
}

function userDataMonitor(): object {
  const allNotifications: unknown[] = [];
  const handle = (operation: unknown, key: unknown, data: unknown, src: unknown, dst: unknown): void => {
    allNotifications.push({ operation, key, data, src, dst });
  };
  return { allNotifications, handle };
}

/** An output stream, which a test then assigns to an input stream to read back what was written. */
class Sink {
  readonly chunks: (string | Uint8Array)[] = [];

  constructor(private readonly takes: "strings" | "bytes") {}

  write(chunk: unknown): void {
    if (this.takes === "strings" && typeof chunk === "string") this.chunks.push(chunk);
    else if (this.takes === "bytes" && chunk instanceof Uint8Array) this.chunks.push(Uint8Array.from(chunk));
    else throw new Failure("wrong", `the stream is given ${this.takes}`, `a chunk of type ${typeof chunk}`);
  }
}

const INITIAL_VALUES = new Map<string, () => unknown>([
  ["List", () => []],
  ["Collection", () => []],
  ["boolean", () => false],
  ...["short", "int", "long", "double"].map((type) => [type, () => 0] as const),
  ["DOMErrorMonitor", errorMonitor],
  ["EventMonitor", eventMonitor],
  ["UserDataMonitor", userDataMonitor],
  ["LSWriter", () => new Sink("strings")],
  ["LSOutputStream", () => new Sink("bytes")],
]);

/** The value of a variable that is declared without one. */
export function initialValue(type: string): unknown {
  return INITIAL_VALUES.get(type)?.() ?? null;
}

/** `value` as a variable of `type` holds it. Only input streams differ from what they are made of. */
export function convert(value: unknown, type: string | undefined): unknown {
  if (type === "LSReader") {
    if (value instanceof Sink) return value.chunks;
    if (typeof value === "string") return [value];
  }
  if (type === "LSInputStream") {
    if (value instanceof Sink) return Buffer.concat(value.chunks as Uint8Array[]);
    if (typeof value === "string") return Buffer.from(value, "hex");
  }
  return value;
}
