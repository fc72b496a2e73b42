// The place of a NodeIterator, and how it survives removals (Traversal §1.1.1.2).

import type { Document } from "../core/document";
import type { Node } from "../core/node";
import { stopObserving, type TreeObserver, watchersOf } from "../core/observer";
import { afterSubtree } from "../core/walk";
import { Bookmarks } from "./bookmarks";

/** The gap just before or just after a node, in document order. */
export interface Gap {
  readonly node: Node;
  readonly isBefore: boolean;
}

interface Mark extends Gap {
  /** Set once the node has been removed. */
  successor: Mark | null;
}

export const bookmarks = new Bookmarks<{ before?: Mark; after?: Mark }>(() => ({}));

function markAt(root: Node, node: Node, isBefore: boolean): Mark {
  const fresh = { node, isBefore, successor: null };
  // Nothing displaces an iterator from its root.
  return node === root ? fresh : (bookmarks.open(node, root)[isBefore ? "before" : "after"] ??= fresh);
}

export class Cursor {
  private gap: Gap;
  /** Null from a move until the next removal, so that a walk which changes nothing leaves no marks on its way. */
  private mark: Mark | null;

  constructor(private readonly root: Node) {
    this.gap = this.mark = markAt(root, root, true);
  }

  get place(): Gap {
    while (this.mark?.successor) this.gap = this.mark = this.mark.successor;
    return this.gap;
  }

  set place(gap: Gap) {
    this.gap = gap;
    if (this.mark === null) return;
    this.mark = null;
    followerOf(this.root._document).enlist(this);
  }

  leaveMark(): void {
    this.mark = markAt(this.root, this.gap.node, this.gap.isBefore);
  }
}

/** So many cursors may be on the move at once before they are made to leave marks and are forgotten. */
const MAX_MOVING = 32;

class Follower implements TreeObserver {
  private readonly moving: Cursor[] = [];

  enlist(cursor: Cursor): void {
    if (this.moving.length === MAX_MOVING) this.settle();
    this.moving.push(cursor);
  }

  removing(node: Node): void {
    if (bookmarks.isIdle) {
      followers.delete(node._document);
      return stopObserving(node._document, this);
    }
    this.settle();
    const evicted = bookmarks.evict(node);
    if (evicted === null) return;
    for (const [root, { before, after }] of evicted) {
      const next = before ? afterSubtree(node, root) : null;
      const behind = (): Mark => markAt(root!, preceding(node), false);
      if (before) before.successor = next === null ? behind() : markAt(root!, next, true);
      if (after) after.successor = behind();
    }
  }

  adopting(_root: Node, document: Document): void {
    this.settle();
    followerOf(document);
  }

  private settle(): void {
    while (this.moving.length > 0) this.moving.pop()!.leaveMark();
  }
}

const followers = new WeakMap<Document, Follower>();

function followerOf(document: Document): Follower {
  let follower = followers.get(document);
  if (follower === undefined) {
    followers.set(document, (follower = new Follower()));
    watchersOf(document).observers.add(follower);
  }
  return follower;
}

/** The node before a child in document order. */
function preceding(child: Node): Node {
  let node = child._previous;
  if (node === null) return child._parent!;
  while (node.lastChild !== null) node = node.lastChild;
  return node;
}
