// An adapter that has xmllint read each document. slimdom then holds the canonical form that xmllint made of it.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import type { Adapter } from "../../conformance/index";

// Its types are those of an ES module, though it has a CommonJS build.
const { parseXmlDocument } = createRequire(__filename)("slimdom") as { parseXmlDocument(source: string): unknown };
const forms = new Map<unknown, string>();

export default {
  name: "xmllint",
  parse(source) {
    const { error, status, stdout, stderr } = spawnSync("xmllint", ["--nonet", "--c14n", "-"], { input: source });
    // It must not look as if the document had been refused.
    if (error) process.exit(1);
    // A namespace error does not change the exit status.
    if (status !== 0 || / error : /.test(String(stderr))) throw new Error(String(stderr));
    const document = parseXmlDocument(String(stdout));
    forms.set(document, String(stdout));
    return document;
  },
  canonicalize: (document) => forms.get(document)!,
} satisfies Adapter;
