import type { ListSource } from "./live-list";
import type { Node } from "./node";
import { NodeList } from "./node-list";
import type { ParentNode } from "./parent-node";
import { childrenOf } from "./walk";

/** Jumps shorter than this are walked; they never pay for a table. */
const NEAR = 16;

/**
 * The children of a node by index. The sibling links are the only record of them; this remembers the last place
 * that was asked for, and carries it over changes next to it, so that a loop is linear even while it edits.
 */
export class ChildList implements ListSource<Node> {
  length = 0;
  private cursor: Node | null = null;
  private cursorIndex = 0;
  /** Steps taken since the last change. Once they would have paid for a table, one is made. */
  private steps = 0;
  private table: Node[] | null = null;
  private indexes: Map<Node, number> | null = null;
  private view: NodeList | null = null;

  constructor(private readonly parent: ParentNode) {
    for (let child = parent.firstChild; child !== null; child = child._next) this.length++;
  }

  get nodeList(): NodeList {
    return (this.view ??= new NodeList(this));
  }

  item(index: number): Node | null {
    const last = this.length - 1;
    if (index > last) return null;
    if (this.table !== null) return this.remember(this.table[index], index);

    let node = index <= last - index ? this.parent._first! : this.parent._last!;
    let at = index <= last - index ? 0 : last;
    if (this.cursor !== null && Math.abs(this.cursorIndex - index) < Math.abs(at - index)) {
      node = this.cursor;
      at = this.cursorIndex;
    }
    if (this.hasPaidForTable(Math.abs(at - index))) this.table = childrenOf(this.parent);
    for (; at < index; at++) node = node._next!;
    for (; at > index; at--) node = node._previous!;
    return this.remember(node, index);
  }

  indexOf(child: Node): number {
    if (this.indexes !== null) return this.indexes.get(child)!;
    if (child === this.parent._last) return this.length - 1;
    if (child._next === this.cursor) return this.cursorIndex - 1;
    let steps = 0;
    let at: Node | null = child;
    for (; at !== null && at !== this.cursor; at = at._previous) steps++;
    const index = at === null ? steps - 1 : this.cursorIndex + steps;
    if (this.hasPaidForTable(steps)) this.indexes = new Map(childrenOf(this.parent).map((node, i) => [node, i]));
    this.remember(child, index);
    return index;
  }

  inserted(node: Node): void {
    this.changed(+1);
    if (node._next === null || node._previous === this.cursor) return;
    if (node._previous === null || node._next === this.cursor) this.cursorIndex++;
    else this.cursor = null;
  }

  removing(node: Node): void {
    this.changed(-1);
    if (node === this.cursor) {
      this.cursor = node._previous;
      this.cursorIndex--;
    } else if (node._next !== null && node._previous !== this.cursor) {
      if (node._previous === null || node._next === this.cursor) this.cursorIndex--;
      else this.cursor = null;
    }
  }

  private changed(growth: number): void {
    this.length += growth;
    this.steps = 0;
    this.table = this.indexes = null;
  }

  private remember(node: Node, index: number): Node {
    this.cursorIndex = index;
    return (this.cursor = node);
  }

  private hasPaidForTable(steps: number): boolean {
    return steps > NEAR && (this.steps += steps) > 4 * this.length;
  }
}
