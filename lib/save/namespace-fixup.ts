import { findDuplicate, heldAt, nameAt, namespaceAt, type Slots } from "../core/attribute-slots";
import type { Element } from "../core/element";
import type { XmlVersion } from "../xml/chars";
import { type Name, spell, withPrefix } from "../xml/names";
import { NamespaceScope } from "../xml/namespace-scope";
import { declarationFault, XML_NAMESPACE, XMLNS_NAMESPACE } from "../xml/namespaces";

export interface FixupHost {
  readonly version: XmlVersion;
  /** Whether a default namespace that the caller has declared by hand also takes in elements of no namespace. */
  readonly trustsTypedDeclarations: boolean;
  /** Something that no declaration can mend. If this returns, the name is left as it is. */
  fault(type: string, message: string, element: Element): void;
  /** The namespace that a prefix has outside the nodes that are walked. */
  outerNamespace(prefix: string): string | null;
}

/**
 * Namespace normalization (Core appendix B.1), one element at a time. It changes no node: `name` and `slots` say
 * what the element should be, and are the element's own where nothing needs mending.
 */
export class NamespaceFixup {
  readonly scope = new NamespaceScope();
  name!: Name;
  slots!: Slots;
  private given!: Slots;
  private element!: Element;
  private depth = 0;
  /** The depths at which a generated prefix, or a typed default namespace, was bound. */
  private readonly generated: { depth: number; number: number }[] = [];
  private readonly defaults: { depth: number; isTyped: boolean }[] = [];

  constructor(private readonly host: FixupHost) {}

  /** `slots` are those of the element's attributes that count. `inReference`: it stands for text that will be read here. */
  enter(element: Element, slots: Slots, inReference: boolean): void {
    this.scope.enter();
    this.depth++;
    this.element = element;
    this.name = element._name;
    this.slots = this.given = slots;

    let qualified = 0;
    for (let at = 0; at < slots.length; at += 2) {
      const name = nameAt(slots, at);
      if (name.declares !== null) this.takeDeclaration(name, at);
      else if (name.namespace !== null || name.spelling.prefix !== null || !name.spelling.isQName) qualified++;
    }
    const added = this.fixElement(inReference);
    if (qualified > 0) this.fixAttributes(qualified);
    if (added !== null) this.own().push(declarationName(added), this.scope.lookup(added) ?? "");
  }

  leave(): void {
    this.scope.leave();
    if (this.generated.length > 0 && this.generated.at(-1)!.depth === this.depth) this.generated.pop();
    if (this.defaults.length > 0 && this.defaults.at(-1)!.depth === this.depth) this.defaults.pop();
    this.depth--;
  }

  private takeDeclaration({ declares, level1, spelling }: Name, at: number): void {
    const { name, host } = this;
    let uri = namespaceAt(this.slots, at);
    const isByHand = level1 || (uri !== "" && name.namespace === null && name.prefix === null);
    const isTrusted = declares === "" && isByHand && host.trustsTypedDeclarations;
    // The element's own name overrules a declaration that contradicts it.
    const isOwn = !name.asTyped && declares === (name.prefix ?? "") && name.namespace !== XML_NAMESPACE;
    if (isOwn && uri !== (name.namespace ?? "") && !(isTrusted && name.namespace === null)) {
      uri = this.own()[at + 1] = name.namespace ?? "";
    }
    const fault = spelling.isQName
      ? declarationFault(declares!, uri, host.version)
      : `"${spelling.text}" declares no valid prefix`;
    if (fault !== null) return host.fault("namespace-error", fault, this.element);
    this.bind(declares!, uri, isTrusted);
  }

  private bind(prefix: string, uri: string | null, isTyped = false): void {
    this.scope.bind(prefix, uri);
    if (prefix === "" && this.host.trustsTypedDeclarations) this.defaults.push({ depth: this.depth, isTyped });
  }

  /** Returns the prefix that it had to declare, if any. */
  private fixElement(inReference: boolean): string | null {
    const { name, scope } = this;
    if (name.asTyped) return this.checkTyped(name, true) ? name.spelling.prefix : null;
    const { namespace, prefix } = name;
    if (scope.lookup(prefix) === namespace) return null;
    if (namespace === null && (inReference || this.defaults.at(-1)?.isTyped)) return null;
    if (namespace === XML_NAMESPACE) {
      this.name = withPrefix(name, "xml");
      return null;
    }
    const fault = declarationFault(prefix ?? "", namespace ?? "", this.host.version);
    if (fault !== null) {
      this.host.fault("namespace-error", `the element "${name.qualified}" cannot be written: ${fault}`, this.element);
      return null;
    }
    this.bind(prefix ?? "", namespace);
    return prefix ?? "";
  }

  private fixAttributes(qualified: number): void {
    const { slots, scope } = this;
    let fixed: Slots | null = null;
    let hasTyped = false;
    for (let at = 0; at < slots.length; at += 2) {
      let name = nameAt(slots, at);
      let declared: string | null = null;
      if (name.declares !== null) {
        // Bound already.
      } else if (name.asTyped) {
        hasTyped = true;
        if (this.checkTyped(name, false)) declared = name.spelling.prefix;
      } else if (name.namespace !== null && (name.prefix === null || scope.lookup(name.prefix) !== name.namespace)) {
        const known = scope.prefixFor(name.namespace);
        if (known === null) this.bind((declared = this.freePrefix(name.prefix)), name.namespace);
        name = withPrefix(name, known ?? declared);
      }
      if (declared !== null || name !== slots[at]) fixed ??= slots.slice(0, at);
      if (declared !== null) fixed!.push(declarationName(declared), scope.lookup(declared)!);
      fixed?.push(name, heldAt(slots, at));
    }
    this.slots = fixed ?? slots;
    if (qualified > 1) this.checkUnique(hasTyped);
  }

  /** A name without a namespace of its own gets the one that its prefix has here. Returns whether that had to be bound. */
  private checkTyped({ spelling: { prefix, isQName, isName, text } }: Name, isElement: boolean): boolean {
    const { host, element } = this;
    if (!isQName || (isElement && prefix === "xmlns")) {
      if (isName) host.fault("namespace-error", `"${text}" is not a name that XML with namespaces allows`, element);
      return false;
    }
    if (prefix === null || this.scope.lookup(prefix) !== null) return false;
    const uri = host.outerNamespace(prefix);
    if (uri !== null) this.bind(prefix, uri);
    else
      host.fault(
        "unbound-prefix",
        `the prefix of "${text}" is not declared; use the methods that end in NS, or set xmlns:${prefix}`,
        element,
      );
    return uri !== null;
  }

  private freePrefix(wish: string | null): string {
    if (
      wish !== null &&
      wish !== "xmlns" &&
      this.scope.lookup(wish) === null &&
      !this.element.hasAttribute(`xmlns:${wish}`)
    )
      return wish;
    // Counting goes on from the last number in scope, or many such attributes would take quadratic time.
    let last = this.generated.at(-1);
    if (last?.depth !== this.depth) this.generated.push((last = { depth: this.depth, number: last?.number ?? 0 }));
    do last.number++;
    while (this.scope.lookup(`NS${last.number}`) !== null || this.element.hasAttribute(`xmlns:NS${last.number}`));
    return `NS${last.number}`;
  }

  private checkUnique(hasTyped: boolean): void {
    const slots = hasTyped ? this.slots.map((it, at) => (at % 2 ? it : this.resolved(it as Name))) : this.slots;
    const at = findDuplicate(slots);
    if (at < 0) return;
    const { local, namespace } = nameAt(slots, at);
    const message = `the element "${this.name.qualified}" has the attribute "${local}" of the namespace ${namespace} twice`;
    this.host.fault("duplicate-attribute", message, this.element);
  }

  /** The name that a parser would give an attribute that is written here. */
  resolved(name: Name): Name {
    if (!name.asTyped) return name;
    const { spelling } = name;
    return spelling.in(
      name.declares !== null ? XMLNS_NAMESPACE : spelling.prefix && this.scope.lookup(spelling.prefix),
    );
  }

  private own(): Slots {
    if (this.slots === this.given) this.slots = this.given.slice();
    return this.slots;
  }
}

export function declarationName(prefix: string): Name {
  return spell(prefix === "" ? "xmlns" : `xmlns:${prefix}`).in(XMLNS_NAMESPACE);
}
