export interface Command {
  summary: string;
  usage: string;
  /** Resolves to the exit status. */
  run(args: string[]): Promise<number>;
}

/** A bad call, as opposed to a bad document. */
export class UsageError extends Error {}
