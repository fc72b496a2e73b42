import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Case } from "../case";
import { SetupError } from "../report";
import { listC14n } from "./c14n";
import { listDomts } from "./domts/suite";
import { listXmlconf } from "./xmlconf";

/** Deep enough for a folder of suites, one of which has its modules in tests/level1/core. */
const SEARCH_DEPTH = 4;

/** The cases of the suite in `folder`, or of all the suites below it. */
export function listSuite(folder: string): Case[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new SetupError(`${folder} is not a folder`);
  const cases = search(resolve(folder), SEARCH_DEPTH);
  if (cases.length > 0) return cases;
  throw new SetupError(
    `${folder} holds no suite: looked for alltests.xml (DOM), xmlconf.xml (XML), and input/ beside expected/ (C14N)`,
  );
}

function search(folder: string, depth: number): Case[] {
  const holds = (name: string): boolean => existsSync(join(folder, name));
  if (holds("xmlconf.xml")) return listXmlconf(folder);
  if (holds("alltests.xml")) return listDomts(folder);
  if (holds("input") && holds("expected")) return listC14n(folder);
  if (depth === 0) return [];
  return readdirSync(folder)
    .filter((name) => !/^(\.|node_modules$)/.test(name))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory())
    .flatMap((path) => search(path, depth - 1));
}
