import type { Node } from "../core/node";

/** Decides what is written, with the verdicts of `NodeFilter`. Returning nothing accepts. */
export interface LSSerializerFilter {
  acceptNode(node: Node): number | void;
  /** The types that `acceptNode` sees, as `NodeFilter.SHOW_` bits; all of them if missing. */
  readonly whatToShow?: number;
}

export const LSSerializerFilter = Object.freeze({ FILTER_ACCEPT: 1, FILTER_REJECT: 2, FILTER_SKIP: 3 });

export type SerializerFilter = LSSerializerFilter | ((node: Node) => number | void);

/** @internal */
export function verdictOn(node: Node, filter: SerializerFilter): number | void {
  if (typeof filter === "function") return filter(node);
  return (filter.whatToShow ?? -1) & (1 << (node.nodeType - 1)) ? filter.acceptNode(node) : undefined;
}
