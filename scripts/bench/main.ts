import { parseArgs } from "node:util";
import { Figures } from "./figures";
import { documents, message, QUERIED } from "./inputs";
import { ROWS } from "./rows";
import { Runner } from "./runner";
import { checkSameWork, type Verdict } from "./same-work";
import { details, differences, sources, summary } from "./tables";
import { LIBRARIES, type LibraryName, type Series } from "./task";

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      only: { type: "string" },
      libs: { type: "string" },
      runs: { type: "string" },
      profile: { type: "string" },
    },
  });
  const only = values.only?.split(",") ?? ROWS.map(({ id }) => id);
  const libraries = (values.libs?.split(",") ?? [...LIBRARIES]) as LibraryName[];
  const runs = Number(values.runs ?? 5);
  const runner = new Runner(values.profile);
  const verdict: Verdict = { explained: new Map(), failures: [] };
  const all: Series[] = [];
  try {
    const files = documents(runner.folder, false);
    const rows = ROWS.filter(({ id, perFile }) => perFile && only.includes(id) && id !== "domparser").map(
      ({ id }) => id,
    );
    for (const [kind, inputs] of [
      ["file", rows.length ? files : []],
      ["message", only.includes("message") ? [message(runner.folder)] : []],
      ["xpath", only.includes("xpath") ? [files[QUERIED]] : []],
    ] as const) {
      for (const input of inputs) {
        const series = libraries.flatMap((library) =>
          runner.run({ kind, library, input: input.name, path: input.path, rows, runs }),
        );
        await checkSameWork(input, series, verdict);
        all.push(...series);
      }
    }
    const figures = new Figures(all);
    console.log(
      [
        sources(files),
        details(figures, libraries),
        differences(verdict),
        summary(figures, libraries),
        ...verdict.failures,
      ].join("\n\n"),
    );
    if (verdict.failures.length > 0) process.exitCode = 1;
  } finally {
    runner.close();
  }
}

void main();
