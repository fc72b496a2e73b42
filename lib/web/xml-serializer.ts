import { LOSSLESS } from "../config/parameters";
import { WEB } from "../core/dialect";
import { Document } from "../core/document";
import { Node } from "../core/node";
import { DOCUMENT_NODE, isAttr, isDoctype, isDocument, isXmlDeclaration } from "../core/node-type";
import { childrenOf, walk } from "../core/walk";
import { UTF_8 } from "../encoding/encodings";
import { DOMException } from "../errors/dom-exception";
import { IMPLEMENTATION } from "../implementation";
import { collectText, discard } from "../save/drains";
import { Job } from "../save/job";
import { Output } from "../save/output";
import { SaveWalk } from "../save/save-walk";
import { keepSpecimen } from "../xml/specimens";
import { HtmlWriter } from "./html-writer";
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
const FOR_HTML = { ...LOSSLESS, wellFormed: false };

/** @internal */
export function markupOf(given: Node, options: XMLSerializerOptions = {}): string {
  const node = ownNode(given);
  const { nodeFilter = null, splitCDATASections, requireWellFormed } = options;
  const splits = splitCDATASections !== false && !requireWellFormed;
  const job = new Job(node, {
    settings: node._document._dialect.foldsCase ? FOR_HTML : splits ? LOSSLESS : UNSPLIT,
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
  const writer = new (root._document._dialect.foldsCase ? HtmlWriter : WebWriter)(job, output, filter);
  const traverse: typeof walk =
    filter === null ? walk : (node, visitor) => walkFiltered(node, visitor, filter, (markup) => writer.markup(markup));
  const reordered = isDocument(root) ? withDeclarationFirst(root) : null;
  // xmldom writes a lone attribute as it would stand in a tag.
  if (isAttr(root)) writer.markup(" ");
  keepSpecimen("web writer", () => {
    const element = new Document(IMPLEMENTATION, WEB).createElement("a");
    const plan = { ...job.plan, settings: LOSSLESS, filter: null };
    const specimen = new Job(element, plan);
    return [new SaveWalk(specimen), new WebWriter(specimen, new Output(discard), null)];
  });
  new SaveWalk(job).run(
    writer,
    reordered ? (_, visitor) => reordered.forEach((it) => traverse(it, visitor)) : traverse,
  );
  if (isDocument(root)) writer.markup(root._provenance?.finalSpace ?? "");
  output.end();
}

/** The children, if an edit has put something before the XML declaration or added a second one; else null. */
function withDeclarationFirst(document: Document): Node[] | null {
  const children = childrenOf(document);
  if (children.findLastIndex(isXmlDeclaration) <= 0) return null;
  return [children.find(isXmlDeclaration)!, ...children.filter((child) => !isXmlDeclaration(child))];
}

/** xmldom writes the nodes of any DOM, such as those of a second copy of itself. */
function ownNode(node: Node): Node {
  if (node instanceof Node) return node;
  const document = new Document(IMPLEMENTATION, WEB);
  const copyOf = (it: Node): Node =>
    it && isDoctype(it)
      ? IMPLEMENTATION.createDocumentType(it.name, it.publicId, it.systemId, it.internalSubset)
      : document.importNode(it, true);
  const foreign = node as Node;
  if (foreign?.nodeType !== DOCUMENT_NODE) return copyOf(foreign);
  for (let child = foreign.firstChild; child; child = child.nextSibling) document.appendChild(copyOf(child));
  return document;
}
