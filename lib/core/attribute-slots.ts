// An element keeps its attributes in one flat array: name, value, name, value. A value is a plain string until
// someone asks for the Attr node, which most programs never do. Positions in this file are those of the names.

import type { AttributeDeclaration } from "../dtd/dtd";
import { expandedName, type Name } from "../xml/names";
import type { Attr } from "./attr";
import type { Element } from "./element";
import { UNRESOLVED } from "./flags";
import { following } from "./walk";

/** The text; or the node, once made; or the declaration that supplied a default. */
export type SlotValue = string | Attr | AttributeDeclaration;
export type Slots = (Name | SlotValue)[];

/** Shared by all elements without attributes, and so never changed. */
export const NO_SLOTS: Slots = [];

export const nameAt = (slots: Slots, at: number): Name => slots[at] as Name;
export const heldAt = (slots: Slots, at: number): SlotValue => slots[at + 1] as SlotValue;

export function valueAt(slots: Slots, at: number): string {
  const held = heldAt(slots, at);
  return typeof held === "string" ? held : held.value;
}

/** The namespace that a declaration binds. A reference that was not read stands in for its text, to keep names distinct. */
export function namespaceAt(slots: Slots, at: number): string {
  const attr = nodeAt(slots, at);
  return attr?._first ? withStandIns(attr) : valueAt(slots, at);
}

export function withStandIns(attr: Attr): string {
  let text = "";
  for (let node = attr._first; node !== null; node = following(node, attr)) {
    text += node._flags & UNRESOLVED ? `&${node.nodeName};` : (node.nodeValue ?? "");
  }
  return text;
}

export function isSpecifiedAt(slots: Slots, at: number): boolean {
  const held = heldAt(slots, at);
  return typeof held === "string" || held.specified;
}

/** The Attr node, if it has been made. */
export function nodeAt(slots: Slots, at: number): Attr | null {
  const held = heldAt(slots, at);
  return typeof held !== "string" && "nodeType" in held ? held : null;
}

/** The position of the attribute with this qualified name, or -1. Of several in different namespaces, the newest. */
export function findByName(element: Element, qualified: string): number {
  const slots = element._attributes;
  const table = tableOf(element);
  if (table !== null) return table.byName.get(qualified) ?? -1;
  for (let at = slots.length - 2; at >= 0; at -= 2) if (nameAt(slots, at).qualified === qualified) return at;
  return -1;
}

/** The same by namespace and local name. A Level 1 attribute is found under its whole name, in no namespace. */
export function findByNamespace(element: Element, namespace: string | null, local: string): number {
  const slots = element._attributes;
  const table = tableOf(element);
  if (table !== null) return table.byNamespace.get(expandedName(namespace, local)) ?? -1;
  for (let at = 0; at < slots.length; at += 2) {
    const name = nameAt(slots, at);
    if (name.local === local && name.namespace === namespace) return at;
  }
  return -1;
}

/** Positions by name, for an element with so many attributes that searching each time would be quadratic. */
export class SlotTable {
  readonly byName = new Map<string, number>();
  readonly byNamespace = new Map<string, number>();
  covered = 0;
  searches = 0;
}

const SHORT = 64;

function tableOf(element: Element): SlotTable | null {
  const slots = element._attributes;
  if (slots.length <= SHORT) return null;
  const table = (element._openViews().slotTable ??= new SlotTable());
  // A loop that removes attributes drops the table each time, and should not pay for filling it.
  if (++table.searches < 16) return null;
  for (; table.covered < slots.length; table.covered += 2) {
    const { qualified, namespace, local } = nameAt(slots, table.covered);
    const expanded = expandedName(namespace, local);
    table.byName.set(qualified, table.covered);
    if (!table.byNamespace.has(expanded)) table.byNamespace.set(expanded, table.covered);
  }
  return table;
}

export function appendSlot(element: Element, name: Name, value: SlotValue): void {
  if (element._attributes === NO_SLOTS) element._attributes = [name, value];
  else element._attributes.push(name, value);
}

export function removeSlot(element: Element, at: number): void {
  element._attributes.splice(at, 2);
  if (element._views !== null) element._views.slotTable = null;
}

export function renameSlot(element: Element, at: number, name: Name): void {
  const slots = element._attributes;
  if (slots[at] === name) return;
  slots[at] = name;
  const attr = nodeAt(slots, at);
  if (attr !== null) attr._name = name;
  if (element._views !== null) element._views.slotTable = null;
}

/** The position of `attr`, which must be one of `element`'s. */
export function positionOf(element: Element, attr: Attr): number {
  const at = element._attributes[1] === attr ? 0 : findByName(element, attr.name);
  return element._attributes[at + 1] === attr ? at : element._attributes.indexOf(attr) - 1;
}

/** The position of an attribute with the namespace and local name of an earlier one, or -1. */
export function findDuplicate(slots: Slots): number {
  const keyOf = (name: Name): string => (name.asTyped ? name.qualified : name.local);
  if (slots.length <= 16) {
    for (let at = 2; at < slots.length; at += 2) {
      const name = nameAt(slots, at);
      for (let before = 0; before < at; before += 2) {
        const other = nameAt(slots, before);
        if (keyOf(other) === keyOf(name) && other.namespace === name.namespace) return at;
      }
    }
    return -1;
  }
  const seen = new Map<string | null, Set<string>>();
  for (let at = 0; at < slots.length; at += 2) {
    const name = nameAt(slots, at);
    const keys = seen.get(name.namespace) ?? new Set();
    if (keys.has(keyOf(name))) return at;
    seen.set(name.namespace, keys.add(keyOf(name)));
  }
  return -1;
}

/** The values under which `getElementById` finds `element`. */
export function idsOf(element: Element): string[] {
  const { _attributes: slots, _document: document } = element;
  const declared = document._dtd?.elements.get(element.tagName)?.attributes;
  const ids: string[] = [];
  for (let at = 0; at < slots.length; at += 2) {
    const { qualified } = nameAt(slots, at);
    const isId = nodeAt(slots, at)?.isId ?? declared?.get(qualified)?.type === "ID";
    if (isId || (qualified === "id" && document._dialect.plainIds)) ids.push(valueAt(slots, at));
  }
  return ids;
}
