import { describeConformance } from "./index";

describeConformance({ dom: "lsdom", timeout: 30_000 });
