import type { Task } from "../case";
import type { Result } from "../report";
import type { Services } from "../suites/services";

/** The child's first message. */
export type Greeting = { name: string; version?: string } | { problem: string };

export interface Request {
  task: Task;
  services?: Services;
}

/** Wrapped, so that it cannot be mistaken for a message that the DOM under test sends. */
export interface Reply {
  conformance: Greeting | Result;
}
