// Holds what each library produced against what libxml2 makes of the same input.
import fs from "node:fs";
import type { Input } from "./inputs";
import { digest, type Libxml2, openLibxml2 } from "./libxml2";
import { describeResult } from "./queries";
import type { Series } from "./task";

export interface Verdict {
  /** Differences that have a known cause, with the rows and libraries that they touch. */
  explained: Map<string, Series[]>;
  failures: string[];
}

type Tree = ReturnType<Libxml2["load"]>;

const NO_DEFAULTS = "The attributes that the DTD gives by default are left out";

function proofOf(judge: Libxml2, tree: Tree, { row, input }: Series): string {
  switch (row) {
    case "cold":
    case "load":
    case "domparser":
      return String(judge.visit(tree));
    case "edit":
      return String(judge.censusAfterEdit(tree));
    case "attributes":
      return judge.attributesInDom(tree);
    case "save":
    case "message":
      return judge.contentDigest(tree);
    case "c14n":
      return digest(judge.canonicalize(tree));
    case "xpath":
      return describeResult(judge.query(tree, input));
    default:
      throw new Error(`no reference for the row "${row}"`);
  }
}

/** `series` are all of one document. */
export async function checkSameWork(document: Input, series: Series[], verdict: Verdict): Promise<void> {
  const judge = await openLibxml2();
  const bytes = fs.readFileSync(document.path);
  const trees = [judge.loadWithDefaults(bytes), judge.load(bytes)];
  const references = new Map<string, string[]>();
  for (const each of series) {
    if (each.proof === undefined) continue;
    const key = `${each.row} ${each.input}`;
    if (!references.has(key))
      references.set(
        key,
        trees.map((tree) => proofOf(judge, tree, each)),
      );
    const [expected, withoutDefaults] = references.get(key)!;
    if (each.proof === expected) continue;
    const cause = each.proof === withoutDefaults ? NO_DEFAULTS : undefined;
    if (cause) verdict.explained.set(cause, [...(verdict.explained.get(cause) ?? []), each]);
    else verdict.failures.push(`${each.library}, ${key}: expected ${expected}, got ${each.proof}`);
  }
  trees.forEach(judge.free);
}
