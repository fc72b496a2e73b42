import { inCaseOf } from "./dialect";
import type { Element } from "./element";
import type { ListSource } from "./live-list";
import type { Node } from "./node";
import { isElement } from "./node-type";
import { following, isInSubtree } from "./walk";

/** A change to a larger subtree than this is not looked into: the list is collected anew when next read. */
const LOOK_AT_MOST = 256;

/** The elements below a node that have a name: `getElementsByTagName` if `namespace` is undefined, else `...NS`. */
export class ElementList implements ListSource<Element> {
  /** The state of the document's trees that `items` was true for. */
  stamp = -1;
  private items: Element[] = [];
  // Removed items leave one gap in `items`, which moves along with a loop that removes as it goes.
  private gapStart = 0;
  private gapLength = 0;
  private lastRead = 0;

  constructor(
    readonly root: Node,
    readonly namespace: string | null | undefined,
    readonly name: string,
  ) {}

  get length(): number {
    this.refresh();
    return this.items.length - this.gapLength;
  }

  item(index: number): Element | null {
    this.refresh();
    this.lastRead = index;
    return this.at(index);
  }

  /** Takes in that `node` was inserted or removed, if that is cheap. Returns whether the list is still true. */
  absorb(node: Node, removed: boolean): boolean {
    let count = 0;
    let seen = 0;
    let first: Node | null = null;
    for (let at: Node | null = node; at !== null; at = following(at, node)) {
      if (++seen > LOOK_AT_MOST) return false;
      if (this.matches(at) && count++ === 0) first = at;
    }
    if (count === 0) return true;
    if (!removed) return !isInSubtree(node, this.root);
    if (first !== this.at(this.lastRead) || isInSubtree(this.root, node)) return false;
    this.cut(this.lastRead, count);
    return true;
  }

  private at(index: number): Element | null {
    return this.items[index < this.gapStart ? index : index + this.gapLength] ?? null;
  }

  private cut(index: number, count: number): void {
    const { items, gapStart, gapLength } = this;
    if (gapLength > 0 && index < gapStart) items.copyWithin(index + gapLength, index, gapStart);
    else if (gapLength > 0) items.copyWithin(gapStart, gapStart + gapLength, index + gapLength);
    this.gapStart = index;
    this.gapLength += count;
  }

  private refresh(): void {
    const { root } = this;
    const index = root._document._index;
    if (this.stamp === index.stamp) return;
    const items: Element[] = [];
    for (let node = root.firstChild; node !== null; node = following(node, root)) {
      if (this.matches(node)) items.push(node);
    }
    this.items = items;
    this.gapLength = 0;
    this.stamp = index.stamp;
    index.follow(this, items.length);
  }

  protected matches(node: Node): node is Element {
    if (!isElement(node)) return false;
    const { namespace, name } = this;
    if (namespace === undefined) return name === "*" || node._name.qualified === inCaseOf(node, name);
    return (name === "*" || node._name.local === name) && (namespace === "*" || node._name.namespace === namespace);
  }
}
