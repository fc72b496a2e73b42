import { idsOf } from "./attribute-slots";
import type { Document } from "./document";
import type { Element } from "./element";
import { isElement } from "./node-type";
import { following, isInSubtree } from "./walk";

/** The elements of a document by ID: of several with one ID, the first. */
export class IdTable {
  private readonly byId = new Map<string, Element>();
  private readonly byElement = new Map<Element, string[]>();
  private readonly repeated = new Set<string>();

  constructor(private readonly document: Document) {
    for (let node = document.firstChild; node !== null; node = following(node, null)) {
      if (isElement(node) && node.hasAttributes()) this.add(node, idsOf(node));
    }
  }

  get(id: string): Element | null {
    return this.byId.get(id) ?? null;
  }

  /** Takes in whatever has happened to `element`. Returns false if the table can no longer tell which one is first. */
  update(element: Element): boolean {
    const before = this.byElement.get(element) ?? [];
    const own = idsOf(element);
    const now = own.length > 0 && isInSubtree(element, this.document) ? own : [];
    if (now.length === before.length && now.every((id, i) => id === before[i])) return true;
    for (const id of before) this.byId.delete(id);
    this.byElement.delete(element);
    this.add(element, now);
    return ![...before, ...now].some((id) => this.repeated.has(id));
  }

  private add(element: Element, ids: string[]): void {
    if (ids.length > 0) this.byElement.set(element, ids);
    for (const id of ids) {
      if (this.byId.has(id)) this.repeated.add(id);
      else this.byId.set(id, element);
    }
  }
}
