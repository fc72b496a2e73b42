import { withOptions } from "../config/assign";
import { CANONICAL_FORM, LOSSLESS } from "../config/parameters";
import { checkIsNode } from "../core/hierarchy";
import type { Node } from "../core/node";
import { UTF_8 } from "../encoding/encodings";
import { domException } from "../errors/dom-exception";
import type { CanonicalAlgorithm } from "./canonical-writer";
import { collectText } from "./drains";
import { Job } from "./job";
import { NodeSubset } from "./node-subset";
import type { Drain } from "./output";
import { save } from "./save";

export interface CanonicalizeOptions {
  /** Canonical XML 1.0 (the default), 1.1, or Exclusive XML Canonicalization. */
  algorithm?: CanonicalAlgorithm;
  /** Whether comments are kept. By default they are not. */
  comments?: boolean;
  /** For "exclusive": the InclusiveNamespaces prefix list, with "#default" for the default namespace. */
  inclusivePrefixes?: readonly string[];
  /** Write only these of the nodes, as an XPath expression selects them. */
  subset?: Iterable<Node>;
  /** The limit on how far repeated namespace declarations may multiply the output. */
  maxExpansion?: number;
}

const ALGORITHMS = ["c14n", "c14n11", "exclusive"];

const CANONICAL = { ...LOSSLESS, ...CANONICAL_FORM, canonicalForm: true };

/** The canonical form of a document, or of a subtree in its context. Sign or hash it as UTF-8. */
export function canonicalize(node: Node, options: CanonicalizeOptions = {}): string {
  return collectText((drain) => writeCanonical(node, options, drain));
}

/** @internal */
export function writeCanonical(node: Node, options: CanonicalizeOptions, drain: Drain): void {
  checkIsNode(node);
  const { algorithm = "c14n", comments = false, inclusivePrefixes = [], subset, maxExpansion, ...others } = options;
  // A mistyped option would give another form, and a signature that does not verify.
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw domException("NOT_FOUND_ERR", `canonicalize has no option "${unknown}"`);
  if (!ALGORITHMS.includes(algorithm)) {
    throw domException(
      "NOT_SUPPORTED_ERR",
      `the algorithm must be one of ${ALGORITHMS.join(", ")}, not "${algorithm}"`,
    );
  }
  if (!Array.isArray(inclusivePrefixes)) throw domException("TYPE_MISMATCH_ERR", "inclusivePrefixes must be an array");

  const settings = withOptions(CANONICAL, { comments, maxExpansion }, "serializer");
  // A web document is saved by XMLSerializer, and its canonical form is that of what would be saved.
  const trustsTypedDeclarations = node._document._dialect.keepsProlog;
  const job = new Job(node, {
    settings,
    version: "1.0",
    encoding: UTF_8,
    newLine: "\n",
    declaration: null,
    trustsTypedDeclarations,
  });
  save(job, drain, {
    algorithm,
    inclusivePrefixes: new Set(inclusivePrefixes.map((prefix) => (prefix === "#default" ? "" : prefix))),
    subset: subset ? new NodeSubset(subset) : null,
  });
}
