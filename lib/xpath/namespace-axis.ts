import { nameAt, valueAt } from "../core/attribute-slots";
import type { Element } from "../core/element";
import { closestElement } from "../core/namespace-lookup";
import { XML_NAMESPACE } from "../xml/namespaces";
import { XPathNamespace } from "./namespace-node";

/** Namespaces by prefix. "" is the default prefix, and the namespace of a prefix that is undeclared. */
type Scope = Map<string, string>;

const OUTERMOST: Scope = new Map([["xml", XML_NAMESPACE]]);
const CHEAP_TO_COPY = 64;

/** The namespace nodes of one evaluation. Each is made once, since a node-set tells its members apart by identity. */
export class NamespaceAxis {
  private readonly scopes = new Map<Element, Scope>();
  private readonly nodes = new Map<Element, XPathNamespace[]>();

  /** In document order, which is that of their prefixes. */
  of(element: Element): XPathNamespace[] {
    let nodes = this.nodes.get(element);
    if (nodes === undefined) {
      nodes = [];
      for (const [prefix, uri] of this.scopeOf(element)) {
        if (uri !== "") nodes.push(new XPathNamespace(element, prefix || null, uri));
      }
      this.nodes.set(element, nodes.sort(byPrefix));
    }
    return nodes;
  }

  private scopeOf(element: Element): Scope {
    const unknown: Element[] = [];
    let at: Element | null = element;
    for (; at !== null && !this.scopes.has(at); at = closestElement(at._parent)) unknown.push(at);
    let scope = at === null ? OUTERMOST : this.scopes.get(at)!;
    let isShared = true;
    for (const inner of unknown.reverse()) {
      for (const [prefix, uri] of bindingsOn(inner)) {
        if ((scope.get(prefix) ?? "") === uri) continue;
        if (isShared) scope = new Map(scope);
        isShared = false;
        scope.set(prefix, uri);
      }
      // A copy for each ancestor would be quadratic where every level declares a new prefix.
      isShared ||= scope.size <= CHEAP_TO_COPY || inner === element;
      if (isShared) this.scopes.set(inner, scope);
    }
    return scope;
  }
}

export function byPrefix(one: XPathNamespace, other: XPathNamespace): number {
  return (one.prefix ?? "") < (other.prefix ?? "") ? -1 : 1;
}

/** A tree built by calls may lack declarations, so names bind their prefixes too. The last binding of a prefix holds. */
function bindingsOn({ _name: own, _attributes: slots }: Element): [string, string][] {
  const used: [string, string][] = [];
  const declared: [string, string][] = [];
  for (let at = 0; at < slots.length; at += 2) {
    const { declares, prefix, namespace } = nameAt(slots, at);
    if (declares !== null) declared.push([declares, valueAt(slots, at)]);
    else if (prefix !== null && namespace !== null) used.push([prefix, namespace]);
  }
  if (!own.level1) declared.push([own.prefix ?? "", own.namespace ?? ""]);
  return used.concat(declared);
}
