// What must hold for any input. Each check throws if it does not.
import assert from "node:assert/strict";
import {
  canonicalize,
  type Document,
  DocumentType,
  DOMException,
  LSException,
  type Node,
  parse,
  type ParseOptions,
  parseStream,
  serialize,
  serializeToBytes,
  XPathException,
} from "../../lib/index";
import { split } from "./mutate";
import type { Random } from "./random";

/** The result of `work`, or the exception if it is one of ours. Any other goes on. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | Error> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof LSException || error instanceof DOMException || error instanceof XPathException) return error;
    throw error;
  }
}

/** Returns whether the source was accepted. */
export async function checkDocument(
  random: Random,
  source: string | Uint8Array,
  options: ParseOptions,
): Promise<boolean> {
  const whole = await attempt(() => parse(source, options));
  const chunked = await attempt(() => parseStream(split(random, source), options));
  if (whole instanceof Error) {
    assert(chunked instanceof Error, `accepted in chunks, but not whole: ${whole.message}`);
    return false;
  }
  if (chunked instanceof Error) assert.fail(`accepted whole, but not in chunks: ${chunked.message}`);
  assert(whole.isEqualNode(chunked), "chunks give another tree");
  await checkSaving(whole, { ...options, validate: false });
  return true;
}

async function checkSaving(document: Document, options: ParseOptions): Promise<void> {
  const { namespaces } = options;
  let hasWarned = false;
  const saved = serializeToBytes(document, { namespaces, errorHandler: () => (hasWarned = true) });
  const loaded = parse(saved, options);
  // An entity can put a CR into a comment or CDATA section, where no file can have one. The serializer warns of that.
  if (hasWarned) return;
  assert(
    haveEqualChildren(loaded, document),
    `saving and loading gives another tree: ${JSON.stringify(`${Buffer.from(saved)}`)}`,
  );

  const pretty = serialize(document, { namespaces, pretty: true });
  assert.equal(serialize(parse(pretty, options), { namespaces, pretty: true }), pretty, "indenting is no fixed point");

  // Not every document has a canonical form.
  const canonical = await attempt(() => canonicalize(document, { comments: true }));
  if (canonical instanceof Error) return;
  assert.equal(canonicalize(parse(canonical), { comments: true }), canonical, "the canonical form is no fixed point");
}

/** A document type is compared as text, since an external Entity has children only while a reference uses it. */
function haveEqualChildren({ childNodes: left }: Document, { childNodes: right }: Document): boolean {
  const areEqual = (a: Node, b: Node): boolean =>
    a instanceof DocumentType ? serialize(a) === serialize(b) : a.isEqualNode(b);
  return left.length === right.length && [...left].every((child, i) => areEqual(child, right[i]));
}
