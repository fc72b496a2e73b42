// Feeds mutated documents, DTDs, bytes and queries to the library until the time is up.
import { parseArgs } from "node:util";
import { Random } from "./random";
import { TARGETS } from "./targets";

const USAGE = `Usage: npm run fuzz -- [--seconds N] [--seed N]

Each case is made from a seed of its own, counting up from --seed (default: 1), for --seconds (default: 60).
With --seconds 0, only the first case is run.`;
const MOST_FAILURES = 5;

function readFlags(): { seconds: number; seed: number } {
  try {
    const { values } = parseArgs({
      options: { seconds: { type: "string", default: "60" }, seed: { type: "string", default: "1" } },
    });
    const flags = { seconds: Number(values.seconds), seed: Number(values.seed) };
    if (flags.seconds >= 0 && flags.seed >= 0 && Number.isSafeInteger(flags.seed)) return flags;
  } catch (error) {
    console.error((error as Error).message);
  }
  console.error(USAGE);
  process.exit(2);
}

async function main(): Promise<void> {
  const { seconds, seed: first } = readFlags();
  const deadline = Date.now() + seconds * 1000;
  const counts = TARGETS.map(({ name }) => ({ name, cases: 0, accepted: 0 }));
  let failures = 0;
  let seed = first;
  do {
    const count = counts[seed % TARGETS.length];
    const { input, run } = TARGETS[seed % TARGETS.length](new Random(seed));
    count.cases++;
    try {
      if (await run()) count.accepted++;
    } catch (error) {
      failures++;
      console.error(`${count.name} failed; repeat it with --seed ${seed} --seconds 0`);
      console.error(`${JSON.stringify(input)}\n${(error as Error).stack}\n`);
    }
    seed++;
  } while (Date.now() < deadline && failures < MOST_FAILURES);

  for (const { name, cases, accepted } of counts) console.log(`${name}: ${cases} cases, ${accepted} accepted`);
  console.log(`seeds ${first} to ${seed - 1}: ${failures} failed`);
  process.exitCode = failures > 0 ? 1 : 0;
}

void main();
