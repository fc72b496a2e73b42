export interface CanonicalizeOptions {
  algorithm?: "c14n" | "c14n11" | "exclusive";
  comments?: boolean;
  inclusivePrefixes?: string[];
  subset?: unknown[];
}

/** How the kit reaches a DOM. A case that needs something which is left out counts as not implemented. */
export interface Adapter {
  name: string;
  version?: string;
  /** The DOMImplementation. If it has `createLSParser` and `createLSSerializer`, the kit loads and saves with those. */
  implementation?: object;
  /**
   * Reads a document where there is no LSParser. For one that is not well-formed it throws, or, if the parser
   * recovers, calls `onError` and returns what it has.
   */
  parse?(source: string, onError: (message: string) => void): unknown;
  /** Writes a node where there is no LSSerializer. */
  serialize?(node: unknown): string;
  /** Writes Canonical XML. */
  canonicalize?(node: unknown, options: CanonicalizeOptions): string;
  /** The DOMImplementationRegistry, with its `newInstance` method. */
  registry?: object;
}
