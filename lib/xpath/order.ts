// Sorts nodes by joining them into the smallest tree that holds them all, and reading that from the top. The cost
// follows the size of that tree, so it is low both for all nodes of a document and for two neighbours deep inside it.

import type { Node } from "../core/node";
import { childIndex, comparePosition, DocumentPosition } from "../core/position";
import { byPrefix } from "./namespace-axis";
import { XPathNamespace } from "./namespace-node";
import { ownerOf } from "./tree";

// Marks in `Node._flags`, above those of core/flags.ts, since they are several times as fast as a Set. No other
// code runs while they are set.
const CHOSEN = 1 << 28;
const JOINED = 1 << 29;

/** How many children may be passed over, for each one that is wanted, before asking for indexes is cheaper. */
const SPARSE = 16;

/** Without duplicates. */
export function inDocumentOrder(nodes: Node[]): Node[] {
  return sort(nodes, true);
}

/** The same, also without those that are inside another. */
export function outermost(nodes: Node[]): Node[] {
  return sort(nodes, false);
}

function sort(nodes: Node[], keepInner: boolean): Node[] {
  if (nodes.length < 2) return nodes;
  const joined: Node[] = [];
  try {
    for (const node of nodes) {
      if (!(node._flags & CHOSEN)) joined.push(node);
      node._flags |= CHOSEN | JOINED;
    }
    const contents = new Map<Node, Node[]>();
    const pending = join(joined, contents).sort(byPosition).reverse();
    const sorted: Node[] = [];
    for (let node; (node = pending.pop()) !== undefined;) {
      if (node._flags & CHOSEN) {
        sorted.push(node);
        if (!keepInner) continue;
      }
      const members = contents.get(node);
      if (members === undefined) continue;
      const arranged = members.length === 1 ? members : arrange(node, members);
      for (let i = arranged.length - 1; i >= 0; i--) pending.push(arranged[i]);
    }
    return sorted;
  } finally {
    for (const node of joined) node._flags &= ~(CHOSEN | JOINED);
  }
}

/** Climbs from all nodes in step, adding their ancestors to `joined`, until the paths have met. Returns the tops. */
function join(joined: Node[], contents: Map<Node, Node[]>): Node[] {
  const tops: Node[] = [];
  for (let i = 0; i < joined.length; i++) {
    const node = joined[i];
    const holdsAll = i === joined.length - 1 && tops.length === 0;
    const holder = holdsAll ? null : (node._parent ?? ownerOf(node));
    if (holder === null) {
      tops.push(node);
      continue;
    }
    const members = contents.get(holder);
    if (members === undefined) contents.set(holder, [node]);
    else members.push(node);
    if (!(holder._flags & JOINED)) joined.push(holder);
    holder._flags |= JOINED;
  }
  return tops;
}

/** Namespace nodes, then attributes, then children. */
function arrange(holder: Node, members: Node[]): Node[] {
  const arranged = members.filter((node) => node._parent === null);
  if (arranged.length > 1) arranged.sort(byPosition);
  let child = holder.firstChild;
  for (let steps = SPARSE * members.length; steps > 0 && child !== null; steps--, child = child._next) {
    if (child._flags & JOINED) arranged.push(child);
  }
  return arranged.length === members.length ? arranged : members.sort(byPosition);
}

/** For nodes of one holder, or of none. */
function byPosition(one: Node, other: Node): number {
  if (one._parent !== null && other._parent !== null) return childIndex(one) - childIndex(other);
  if (one instanceof XPathNamespace) return other instanceof XPathNamespace ? byPrefix(one, other) : -1;
  if (other instanceof XPathNamespace) return 1;
  return comparePosition(one, other) & DocumentPosition.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}
