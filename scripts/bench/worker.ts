// The measured process: `node --expose-gc worker.js TASK` prints its figures as JSON.
import { measureFile, measureMessage, measureRequire, measureXPath } from "./measure";
import type { Measured, Task } from "./task";

const KINDS: Record<string, (task: Task) => Promise<Measured[]>> = {
  file: measureFile,
  message: measureMessage,
  xpath: measureXPath,
  require: measureRequire,
};

const task: Task = JSON.parse(process.argv[2]);
void KINDS[task.kind](task).then((measured) => console.log(JSON.stringify(measured)));
