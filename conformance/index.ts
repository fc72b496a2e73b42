export type { Adapter } from "./adapters/adapter";
export { SetupError } from "./report";
export { run, type RunOptions } from "./run";
