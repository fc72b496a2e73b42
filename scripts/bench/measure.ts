// The tasks that compare libraries. Each runs in a process that has measured nothing else.
import fs from "node:fs";
import { heldMemory, repeat, timed } from "./clock";
import { type Library, lsdomThroughDomParser, open, PACKAGES, requirePackage } from "./libraries";
import { digest, openLibxml2 } from "./libxml2";
import { describeResult, QUERIES } from "./queries";
import type { Measured, Task } from "./task";

export const MESSAGES_PER_RUN = 2000;

/** Each round works on a tree that it has just loaded, so that no library gains by putting work off or caching it. */
export async function measureFile({ library: name, input, path, rows = [], runs }: Task): Promise<Measured[]> {
  const library = name === "lsdom" && rows.includes("domparser") ? lsdomThroughDomParser() : await open(name);
  const proofs = new Map<string, string>();
  let saved: Uint8Array | undefined;

  const rounds = await repeat(runs, () => {
    const figures = new Map<string, number>();
    const record = (row: string, figure: number, proof?: unknown): void => {
      figures.set(row, figure);
      if (proof !== undefined) proofs.set(row, String(proof));
    };
    const step = <T>(row: string, work: () => T, prove: (result: T) => unknown, before = 0): void => {
      if (!rows.includes(row)) return;
      gc!();
      const [time, result] = timed(work);
      record(row, before + time, prove(result));
    };

    const empty = heldMemory();
    const [loadTime, [tree, census]] = loadAndVisit(library, path!);
    record("load", loadTime, census);
    record("domparser", loadTime, census);
    const weigh = (row: string): void => {
      if (rows.includes(row) && !library.free) record(row, heldMemory() - empty);
    };
    weigh("memory");
    // The first copy is made while warming up, so it is never weighed.
    step(
      "save",
      () => library.save(tree),
      (bytes) => void (saved ??= bytes),
    );
    if (library.canonicalize) step("c14n", () => library.canonicalize!(tree), digest);
    if (library.readAttributes) step("attributes", () => library.readAttributes!(tree), String, loadTime);
    weigh("attribute-memory");
    if (library.edit)
      step(
        "edit",
        () => library.edit!(tree),
        () => library.visit(tree),
      );
    library.free?.(tree);
    return figures;
  });

  if (saved) proofs.set("save", await digestOfSaved(saved));
  return rows
    .filter((row) => rounds[0].has(row))
    .map((row) => ({ row, input, samples: rounds.map((figures) => figures.get(row)!), proof: proofs.get(row) }));
}

/** The bytes go out of reach here: the source counts as memory only as far as the tree holds on to it. */
function loadAndVisit(library: Library, path: string): [number, [unknown, unknown]] {
  const bytes = fs.readFileSync(path);
  return timed(() => {
    const tree = library.load(bytes);
    return [tree, library.visit(tree)];
  });
}

async function digestOfSaved(bytes: Uint8Array): Promise<string> {
  const judge = await openLibxml2();
  try {
    return judge.contentDigest(judge.load(bytes));
  } catch (error) {
    return `not well-formed: ${(error as Error).message.split("\n")[0]}`;
  }
}

export async function measureMessage({ library: name, input, path, runs }: Task): Promise<Measured[]> {
  const library = await open(name);
  const bytes = fs.readFileSync(path!);
  let saved: Uint8Array = new Uint8Array();
  const samples = await repeat(runs, () => {
    const [time] = timed(() => {
      for (let i = 0; i < MESSAGES_PER_RUN; i++) {
        const tree = library.load(bytes);
        saved = library.save(tree);
        library.free?.(tree);
      }
    });
    return time;
  });
  return [{ row: "message", input, samples, proof: await digestOfSaved(saved) }];
}

export async function measureXPath({ library: name, path, runs }: Task): Promise<Measured[]> {
  const library = await open(name);
  if (!library.query) return [];
  const bytes = fs.readFileSync(path!);
  const rounds = await repeat(runs, () => {
    const tree = library.load(bytes);
    gc!();
    const results = QUERIES.map((query) => {
      const [time, result] = timed(() => library.query!(tree, query));
      return { time, proof: describeResult(result) };
    });
    library.free?.(tree);
    return results;
  });
  return QUERIES.map((input, i) => ({
    row: "xpath",
    input,
    samples: rounds.map((results) => results[i].time),
    proof: rounds[0][i].proof,
  }));
}

/** One sample: a second one needs a new process. */
export async function measureRequire({ library, input }: Task): Promise<Measured[]> {
  const start = performance.now();
  if (library === "libxml2-wasm") await import("libxml2-wasm");
  else requirePackage(PACKAGES[library]);
  return [{ row: "require", input, samples: [performance.now() - start] }];
}
