// A point that follows the changes to its tree (Range §2.12). See bookmarks.ts for the way it does so.

import type { Node } from "../core/node";
import { stopObserving, type TreeObserver, watchersOf } from "../core/observer";
import { Bookmarks } from "../traversal/bookmarks";
import { type Point, pointAfter, pointBefore, pointIn } from "./point";

/** So many edits are noted on one mark before a new one takes over, and the old notes can be collected. */
const MAX_EDITS = 512;

/** In character data, one mark serves every offset. */
class Mark {
  /** The greatest offset at which a boundary may stand. An edit from there on moves none. */
  reach = 0;
  /** Offset, units removed and units inserted, for each edit. An object apiece made editing 30 times slower. */
  readonly edits: number[] = [];
  /** Set once a change has displaced the mark: where each of its offsets went. */
  sequel: Sequel | null = null;

  constructor(
    /** Null once displaced, so that a range which is never read again keeps no removed node alive. */
    public point: Point | null,
  ) {}

  displace(sequel: Sequel): void {
    this.sequel = sequel;
    this.point = null;
  }
}

type Sequel = (units: number) => [mark: Mark, units: number, seen: number];

function afterEdit(units: number, offset: number, removed: number, inserted: number): number {
  return units > offset + removed ? units + inserted - removed : Math.min(units, offset);
}

/** The marks of one node: at the start of its children or in its data, and just after it. */
export const bookmarks = new Bookmarks<{ inside?: Mark; after?: Mark }>(() => ({}));

function markAt(point: Point): Mark {
  const marks = bookmarks.open(point.previous ?? point.container, null);
  const mark = (marks[point.previous === null ? "inside" : "after"] ??= new Mark(point));
  mark.reach = Math.max(mark.reach, point.units);
  return mark;
}

export class Boundary {
  private mark: Mark;
  private units: number;
  /** How much of the mark's `edits` is reckoned in. */
  private seen: number;

  constructor(point: Point) {
    watchersOf(point.container._document).observers.add(follower);
    this.mark = markAt(point);
    this.units = point.units;
    this.seen = this.mark.edits.length;
  }

  get point(): Point {
    for (;;) {
      const { edits, sequel, point } = this.mark;
      for (let at = this.seen; at < edits.length; at += 3) {
        this.units = afterEdit(this.units, edits[at], edits[at + 1], edits[at + 2]);
      }
      this.seen = edits.length;
      if (point !== null) return { container: point.container, previous: point.previous, units: this.units };
      [this.mark, this.units, this.seen] = sequel!(this.units);
    }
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

function to(mark: Mark, shift: number): Sequel {
  const seen = mark.edits.length;
  return (units) => [mark, units + shift, seen];
}

function onto(mark: Mark, offset: number): Sequel {
  const seen = mark.edits.length;
  return () => [mark, offset, seen];
}

function parting(offset: number, upTo: Sequel, beyond: Sequel): Sequel {
  return (units) => (units <= offset ? upTo(units) : beyond(units));
}

/** Stops following the document of `node` if no range is left. */
function retires(node: Node): boolean {
  if (bookmarks.isIdle) stopObserving(node._document, follower);
  return bookmarks.isIdle;
}

const follower: TreeObserver = {
  inserted(node) {
    if (!retires(node)) bookmarks.inserted(node);
  },

  removing(node) {
    if (retires(node)) return;
    const evicted = bookmarks.evict(node);
    if (!evicted?.some(([, { inside, after }]) => inside ?? after)) return;
    const sequel = onto(markAt(pointBefore(node)), 0);
    for (const [, { inside, after }] of evicted) {
      inside?.displace(sequel);
      after?.displace(sequel);
    }
  },

  dataReplaced(node, offset, removed, inserted) {
    if (retires(node)) return;
    const mark = bookmarks.find(node, null)?.inside;
    if (mark === undefined || mark.reach <= offset) return;
    mark.reach = afterEdit(mark.reach, offset, removed, inserted);
    if (mark.edits.push(offset, removed, inserted) < 3 * MAX_EDITS) return;
    take(node, "inside")!.displace(to(markAt(pointIn(node, mark.reach)), 0));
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
