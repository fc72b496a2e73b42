// A point that follows the changes to its tree (Range §2.12). See bookmarks.ts for the way it does so.

import type { Node } from "../core/node";
import { type TreeObserver, watchersOf } from "../core/observer";
import { Bookmarks } from "../traversal/bookmarks";
import { type Point, pointAfter, pointBefore, pointIn } from "./point";

/** In character data, one mark serves every offset. */
class Mark {
  /** The greatest offset at which a boundary may stand. An edit from there on moves none. */
  reach = 0;
  /** Set once a change has displaced the mark: where each of its offsets went. */
  sequel: ((units: number) => Hold) | null = null;

  constructor(
    /** Null once displaced, so that a range which is never read again keeps no removed node alive. */
    public point: Point | null,
  ) {}

  displace(sequel: (units: number) => Hold): void {
    this.sequel = sequel;
    this.point = null;
  }
}

type Hold = readonly [mark: Mark, units: number];

/** The marks of one node: at the start of its children or in its data, and just after it. */
const bookmarks = new Bookmarks<{ inside?: Mark; after?: Mark }>(() => ({}));

function markAt(point: Point): Mark {
  const marks = bookmarks.open(point.previous ?? point.container, null);
  const mark = (marks[point.previous === null ? "inside" : "after"] ??= new Mark(point));
  mark.reach = Math.max(mark.reach, point.units);
  return mark;
}

export class Boundary {
  private hold: Hold;

  constructor(point: Point) {
    watchersOf(point.container._document).observers.add(follower);
    this.hold = [markAt(point), point.units];
  }

  get point(): Point {
    let [mark, units] = this.hold;
    while (mark.sequel !== null) [mark, units] = this.hold = mark.sequel(units);
    return { ...mark.point!, units };
  }
}

/** Takes a mark off its node, if there is one. */
function take(node: Node, side: "inside" | "after"): Mark | undefined {
  const marks = bookmarks.find(node, null);
  const mark = marks?.[side];
  if (mark !== undefined) marks![side] = undefined;
  return mark;
}

// The sequels are made here, away from any node, because a closure would keep that alive.

function to(mark: Mark, shift: number): (units: number) => Hold {
  return (units) => [mark, units + shift];
}

function onto(mark: Mark, offset: number): () => Hold {
  return () => [mark, offset];
}

function parting(offset: number, upTo: (units: number) => Hold, beyond: (units: number) => Hold) {
  return (units: number): Hold => (units <= offset ? upTo(units) : beyond(units));
}

const follower: TreeObserver = {
  inserted(node) {
    bookmarks.inserted(node);
  },

  removing(node) {
    const evicted = bookmarks.evict(node);
    if (!evicted?.some(([, { inside, after }]) => inside ?? after)) return;
    const sequel = onto(markAt(pointBefore(node)), 0);
    for (const [, { inside, after }] of evicted) {
      inside?.displace(sequel);
      after?.displace(sequel);
    }
  },

  dataReplaced(node, offset, removed, inserted) {
    if ((bookmarks.find(node, null)?.inside?.reach ?? 0) <= offset) return;
    const old = take(node, "inside")!;
    const end = offset + removed;
    const mark = markAt(pointIn(node, old.reach > end ? old.reach + inserted - removed : offset));
    old.displace(parting(offset, to(mark, 0), parting(end, onto(mark, offset), to(mark, inserted - removed))));
  },

  splitting(node, offset, tail) {
    // With no parent the halves are two trees, and a range cannot span them.
    if (node._parent === null) return;
    take(node, "after")?.displace(onto(markAt(pointAfter(tail)), 0));
    if ((bookmarks.find(node, null)?.inside?.reach ?? 0) <= offset) return;
    const old = take(node, "inside")!;
    const [head, rest] = [markAt(pointIn(node, offset)), markAt(pointIn(tail, old.reach - offset))];
    old.displace(parting(offset, to(head, 0), to(rest, -offset)));
  },

  merging(node, target, offset) {
    take(target, "after")?.displace(onto(markAt(pointIn(target, offset)), offset));
    const old = take(node, "inside");
    old?.displace(to(markAt(pointIn(target, offset + old.reach)), offset));
  },

  adopting(_root, document) {
    watchersOf(document).observers.add(follower);
  },
};
