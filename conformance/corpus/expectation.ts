import { isDeepStrictEqual } from "node:util";
import { SaxesParser } from "saxes";
import { clip, describeException, exceptionName, show } from "../failure";

export type Value = string | number | boolean | null | Value[];

export type Expectation =
  | { is: Value }
  /** The name of an exception's code. */
  | { throws: string }
  /** XML with the same content, whatever its prefixes, quotes, references and CDATA sections. */
  | { xml: string }
  /** A regular expression, for output whose exact form the standard leaves open. */
  | { matches: string }
  | { anyOf: Expectation[] };

export type Outcome = { value: unknown } | { error: unknown };

export function satisfies(outcome: Outcome, expected: Expectation): boolean {
  if ("anyOf" in expected) return expected.anyOf.some((each) => satisfies(outcome, each));
  if ("error" in outcome) return "throws" in expected && exceptionName(outcome.error) === expected.throws;
  const { value } = outcome;
  if ("is" in expected) return isDeepStrictEqual(value, expected.is);
  if ("throws" in expected || typeof value !== "string") return false;
  if ("matches" in expected) return new RegExp(expected.matches).test(value);
  try {
    return isDeepStrictEqual(contentOf(value), contentOf(expected.xml));
  } catch {
    return false;
  }
}

export function describeExpectation(expected: Expectation): string {
  if ("anyOf" in expected) return expected.anyOf.map(describeExpectation).join(", or ");
  if ("throws" in expected) return `throws ${expected.throws}`;
  if ("matches" in expected) return `a match for /${expected.matches}/`;
  return "is" in expected ? show(expected.is) : `XML with the content of ${show(expected.xml)}`;
}

export function describeOutcome(outcome: Outcome): string {
  return "error" in outcome ? describeException(outcome.error) : clip(show(outcome.value));
}

const XMLNS = "http://www.w3.org/2000/xmlns/";

/** What a namespace-aware reader sees. It is saxes that reads, so that a DOM cannot be wrong twice and pass. */
export function contentOf(xml: string): string[][] {
  const content: string[][] = [];
  let depth = 0;
  const addText = (text: string): void => {
    const last = content.at(-1);
    if (last?.[0] === "text") last[1] += text;
    else if (depth > 0 && text !== "") content.push(["text", text]);
  };
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ uri, local, attributes }) => {
    const specified = Object.values(attributes).filter((attribute) => attribute.uri !== XMLNS);
    content.push(["start", `{${uri}}${local}`, ...specified.map((a) => `{${a.uri}}${a.local}=${a.value}`).sort()]);
    depth++;
  });
  parser.on("closetag", () => {
    content.push(["end"]);
    depth--;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("comment", (text) => content.push(["comment", text]));
  parser.on("processinginstruction", ({ target, body }) => content.push(["instruction", target, body]));
  parser.write(xml).close();
  return content;
}
