import { idsOf } from "./attribute-slots";
import type { Document } from "./document";
import type { Element } from "./element";
import { ElementList } from "./element-list";
import type { Node } from "./node";
import { isDoctype, isElement } from "./node-type";
import { NodeList } from "./node-list";
import { following, isInSubtree } from "./walk";

const LISTS_FOLLOWED = 8;
const WORTH_FOLLOWING = 32;

// Unique across documents, since the root of a list can be adopted.
let lastStamp = 0;

/** What a document remembers of searches by tag name and by ID. It exists from the first such search. */
export class ElementIndex {
  /** Changes whenever an element is inserted, removed or renamed. */
  stamp = ++lastStamp;
  /** The latest long lists. They are kept true through small changes, so that a loop that edits stays linear. */
  private followed: ElementList[] = [];
  private ids: Map<string, Element> | null = null;
  private idsByElement = new Map<Element, string[]>();
  private idsAreStale = false;

  constructor(private readonly document: Document) {}

  byName(root: Node, namespace: string | null | undefined, name: string): NodeList<Element> {
    const known = this.followed.find(
      (list) => list.root === root && list.name === name && list.namespace === namespace,
    );
    return new NodeList(known ?? new ElementList(root, namespace, name));
  }

  byId(id: string): Element | null {
    const known = this.ids?.get(id) ?? null;
    if (this.ids !== null && !this.idsAreStale) return known;
    // Level 3 leaves open which of several elements with one ID is found, so any that still has it will do.
    const { document } = this;
    if (known && !document._dialect.plainIds && idsOf(known).includes(id) && isInSubtree(known, document)) return known;
    return this.collectIds().get(id) ?? null;
  }

  follow(list: ElementList, length: number): void {
    if (length < WORTH_FOLLOWING || this.followed.includes(list)) return;
    if (this.followed.push(list) > LISTS_FOLLOWED) this.followed.shift();
  }

  inserted(node: Node): void {
    this.changed(node, false);
  }

  removed(node: Node): void {
    this.changed(node, true);
  }

  attributesChanged(element: Element): void {
    if (this.ids === null || this.idsAreStale) return;
    const now = idsOf(element);
    const before = this.idsByElement.get(element) ?? [];
    this.idsAreStale = now.length !== before.length || now.some((id, i) => id !== before[i]);
  }

  /** For changes that are not worth following. */
  forget(): void {
    this.stamp = ++lastStamp;
    this.followed = [];
    this.idsAreStale = true;
  }

  private changed(node: Node, removed: boolean): void {
    if (!isElement(node) && node.firstChild === null && !isDoctype(node)) return;
    const previous = this.stamp;
    this.stamp = ++lastStamp;
    this.idsAreStale = true;
    if (this.followed.length === 0) return;
    this.followed = this.followed.filter((list) => list.stamp === previous && list.absorb(node, removed));
    for (const list of this.followed) list.stamp = this.stamp;
  }

  private collectIds(): Map<string, Element> {
    const ids = new Map<string, Element>();
    this.idsByElement = new Map();
    for (let node = this.document.firstChild; node !== null; node = following(node, null)) {
      if (!isElement(node) || node._attributes.length === 0) continue;
      const own = idsOf(node);
      if (own.length > 0) this.idsByElement.set(node, own);
      for (const id of own) if (!ids.has(id)) ids.set(id, node);
    }
    this.idsAreStale = false;
    return (this.ids = ids);
  }
}
