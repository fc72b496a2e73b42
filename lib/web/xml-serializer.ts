import { LOSSLESS } from "../config/parameters";
import { checkIsNode } from "../core/hierarchy";
import type { Node } from "../core/node";
import { isAttr, isDocument } from "../core/node-type";
import { UTF_8 } from "../encoding/encodings";
import { DOMException } from "../errors/dom-exception";
import { collectText } from "../save/drains";
import { Job } from "../save/job";
import { Output } from "../save/output";
import { SaveWalk } from "../save/save-walk";
import { type SerializerNodeFilter, walkFiltered } from "./node-filter";
import { WebWriter } from "./web-writer";

export interface XMLSerializerOptions {
  nodeFilter?: SerializerNodeFilter | null;
  /** False refuses a CDATA section that holds "]]>", where it would be written as two. */
  splitCDATASections?: boolean;
  /** Also refuses such a CDATA section, and a document without a root element. */
  requireWellFormed?: boolean;
}

/** What xmldom 0.9 takes after the node, or what 0.8 takes. */
export type SerializerArguments =
  | [options?: XMLSerializerOptions | SerializerNodeFilter | null]
  | [isHtml: boolean | null | undefined, nodeFilter?: SerializerNodeFilter | null, options?: XMLSerializerOptions];

export class XMLSerializer {
  serializeToString(node: Node, ...options: SerializerArguments): string {
    return markupOf(node, optionsFrom(options));
  }
}

/** @internal */
export function optionsFrom([first, nodeFilter, last]: SerializerArguments): XMLSerializerOptions {
  if (typeof first === "function") return { nodeFilter: first };
  if (first && typeof first === "object") return first;
  return { ...last, nodeFilter: typeof nodeFilter === "function" ? nodeFilter : null };
}

const UNSPLIT = { ...LOSSLESS, splitCdataSections: false };

/** @internal */
export function markupOf(node: Node, options: XMLSerializerOptions = {}): string {
  checkIsNode(node);
  const { nodeFilter = null, splitCDATASections, requireWellFormed } = options;
  const job = new Job(node, {
    settings: requireWellFormed || splitCDATASections === false ? UNSPLIT : LOSSLESS,
    version: node._document._version,
    encoding: UTF_8,
    newLine: "\n",
    declaration: null,
    asTyped: true,
  });
  try {
    if (requireWellFormed && isDocument(node) && node.documentElement === null) {
      job.refuse("no-root-element", "a document needs a root element");
    }
    return collectText((drain) => write(job, new Output(drain), nodeFilter));
  } catch (error) {
    if (!job.reporter.threw(error)) throw error;
    throw Object.assign(new DOMException((error as Error).message, "InvalidStateError"), { cause: error });
  }
}

function write(job: Job, output: Output, filter: SerializerNodeFilter | null): void {
  const { root } = job;
  const writer = new WebWriter(job, output, filter);
  const walk = new SaveWalk(job);
  // xmldom writes a lone attribute as it would stand in a tag.
  if (isAttr(root)) writer.markup(" ");
  if (filter === null) walk.run(writer);
  else walk.run(writer, (node, visitor) => walkFiltered(node, visitor, filter, (markup) => writer.markup(markup)));
  if (isDocument(root)) writer.markup(root._provenance?.finalSpace ?? "");
  output.end();
}
