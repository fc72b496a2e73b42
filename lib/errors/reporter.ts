import type { Node } from "../core/node";
import type { Place } from "../xml/place";
import { DOMError, type DOMErrorHandler, DOMLocator } from "./dom-error";
import { LSException } from "./ls-exception";

/** What is known about an error beyond its message. */
export interface Circumstances {
  place?: Place | null;
  node?: Node | null;
  cause?: unknown;
}

/** Takes the errors of one load, save or normalization to the handler, and ends the work when it must. */
export class Reporter {
  /** Fills in what the one who reports an error does not know. */
  surroundings: () => Circumstances = () => ({});
  private firstError: DOMError | null = null;
  private thrown: LSException | null = null;

  constructor(
    private readonly code: number,
    private readonly handler: DOMErrorHandler | null,
  ) {}

  warning(type: string, message: string, circumstances?: Circumstances): void {
    if (this.handler === null) return;
    const error = this.describe(DOMError.SEVERITY_WARNING, type, message, circumstances);
    if (!this.tell(error)) this.stop(error);
  }

  /** The work goes on, unless the handler says otherwise, and fails at `throwIfFailed`. */
  error(type: string, message: string, circumstances?: Circumstances): void {
    if (this.handler === null && this.firstError !== null) return;
    const error = this.describe(DOMError.SEVERITY_ERROR, type, message, circumstances);
    this.firstError ??= error;
    if (!this.tell(error)) this.stop(error);
  }

  /** An error that the work recovers from completely: it fails only if the handler says so. */
  recovered(type: string, message: string, circumstances?: Circumstances): void {
    const error = this.describe(DOMError.SEVERITY_ERROR, type, message, circumstances);
    if (!this.tell(error)) this.stop(error);
  }

  fatal(type: string, message: string, circumstances?: Circumstances): never {
    const error = this.describe(DOMError.SEVERITY_FATAL_ERROR, type, message, circumstances);
    this.tell(error);
    this.stop(error);
  }

  throwIfFailed(): void {
    if (this.firstError) this.stop(this.firstError);
  }

  /** Whether `exception` is this reporter's own, and not one that a handler or filter threw. */
  threw(exception: unknown): boolean {
    return this.thrown !== null && exception === this.thrown;
  }

  private describe(severity: number, type: string, message: string, circumstances?: Circumstances): DOMError {
    const { place = null, node = null, cause } = { ...this.surroundings(), ...circumstances };
    return new DOMError(severity, type, message, new DOMLocator(place, node), cause);
  }

  private tell(error: DOMError): boolean {
    const { handler } = this;
    return (typeof handler === "function" ? handler(error) : handler?.handleError(error)) !== false;
  }

  private stop(error: DOMError): never {
    throw (this.thrown = new LSException(this.code, error));
  }
}
