// Checks that the corpus catches faults: plants each of faults.ts in lsdom, one at a time, and expects a failure.
import { join } from "node:path";
import { run } from "../../conformance/index";
import { FAULTS } from "./faults";

/** A fault that fails more cases than this has broken lsdom wholesale, and proves nothing. */
const MOST_FAILURES = 60;

async function failuresWith(fault: string): Promise<string[]> {
  process.env.PLANTED_FAULT = fault;
  const { cases } = await run({ doms: [join(__dirname, "faulty-lsdom.ts")], timeout: 30_000 });
  return cases.filter(({ results }) => results[0].verdict !== "pass").map(({ id }) => id);
}

async function main(): Promise<number> {
  const without = await failuresWith("");
  if (without.length > 0) console.log(`FAIL without a fault: ${without.join(", ")}`);
  let status = without.length > 0 ? 1 : 0;
  for (const fault of Object.keys(FAULTS)) {
    const ids = (await failuresWith(fault)).filter((id) => !without.includes(id));
    const isCaught = ids.length > 0 && ids.length <= MOST_FAILURES;
    if (!isCaught) status = 1;
    console.log(
      `${isCaught ? "caught" : "FAIL  "} ${fault}: ${ids.length} failing${ids[0] ? `, first ${ids[0]}` : ""}`,
    );
  }
  return status;
}

main().then((status) => (process.exitCode = status));
