import { ChildList } from "../core/child-list";
import type { Element } from "../core/element";
import type { Node } from "../core/node";
import { isElement, isReference } from "../core/node-type";
import { firstElement, nextElement, previousElement } from "../selectors/elements";

export function lastElement(parent: Node): Element | null {
  let last = parent.lastChild;
  while (last !== null && isReference(last) && last._last !== null) last = last._last;
  return last === null || isElement(last) ? last : previousElement(last);
}

/** The source of `children`. */
export class ElementChildList extends ChildList {
  override inserted(node: Node): void {
    if (isElement(node)) super.inserted(node);
    else if (isReference(node)) this.changedSomewhere(elementsIn(node));
  }

  override removing(node: Node): void {
    if (isElement(node)) super.removing(node);
    else if (isReference(node)) this.changedSomewhere(-elementsIn(node));
  }

  protected override first(): Node | null {
    return firstElement(this.parent);
  }

  protected override last(): Node | null {
    return lastElement(this.parent);
  }

  protected override next(node: Node): Node | null {
    return nextElement(node);
  }

  protected override previous(node: Node): Node | null {
    return previousElement(node);
  }
}

function elementsIn(reference: Node): number {
  let count = 0;
  for (let node = reference.firstChild; node !== null; node = node._next) {
    count += isReference(node) ? elementsIn(node) : Number(isElement(node));
  }
  return count;
}
