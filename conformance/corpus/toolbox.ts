import type { CanonicalizeOptions } from "../adapters/adapter";
import type { Dom, Parameters } from "../dom";

/** All that the code of a case can use, besides JavaScript and Buffer. */
export interface Toolbox {
  implementation: object;
  /** Reads a document, with entities expanded and CDATA sections kept. An error is a PARSE_ERR. */
  parse(source: string | Uint8Array, parameters?: Parameters): unknown;
  /** Writes a node, with no XML declaration. */
  serialize(node: unknown, parameters?: Parameters): string;
  /** Writes a node to an LSOutput's byte stream, with the LSSerializer's own defaults. */
  serializeToBytes(node: unknown, encoding: string | null, parameters?: Parameters): Uint8Array;
  canonicalize(node: unknown, options?: CanonicalizeOptions): string;
}

export function toolboxOf(dom: Dom): Toolbox {
  return {
    implementation: dom.implementation,
    parse: dom.parse.bind(dom),
    serialize: dom.serialize.bind(dom),
    serializeToBytes: dom.serializeToBytes.bind(dom),
    canonicalize: dom.canonicalize.bind(dom),
  };
}
