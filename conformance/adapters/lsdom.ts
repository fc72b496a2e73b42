import * as lsdom from "../../lib/index";
import { version } from "../../package.json";
import type { Adapter } from "./adapter";
import { fromClasses } from "./classes";

export function lsdomAdapter(): Adapter {
  return { ...fromClasses(lsdom), name: "lsdom", version };
}
