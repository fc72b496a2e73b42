// lsdom, with the fault that the environment variable PLANTED_FAULT names.
import { lsdomAdapter } from "../../conformance/adapters/lsdom";
import { call, get } from "../../conformance/reflect";
import { type Fault, FAULTS } from "./faults";

const adapter = lsdomAdapter();

function plant({ on, method, wrap }: Fault): void {
  const document = call(adapter.implementation, "createDocument", null, "r", null);
  const samples = {
    document,
    element: get(document, "documentElement"),
    config: get(document, "domConfig"),
    parser: call(adapter.implementation, "createLSParser", 1, null),
    serializer: call(adapter.implementation, "createLSSerializer"),
  };
  const prototype = Object.getPrototypeOf(samples[on]);
  const original = get(prototype, method) as (...args: unknown[]) => unknown;
  Object.defineProperty(prototype, method, {
    value(this: unknown, ...args: unknown[]) {
      return wrap(original.bind(this), this, args);
    },
  });
}

if (process.env.PLANTED_FAULT) plant(FAULTS[process.env.PLANTED_FAULT]);

export default adapter;
