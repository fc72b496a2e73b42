import { nameAt, type Slots } from "../core/attribute-slots";
import type { Element } from "../core/element";
import type { Name } from "../xml/names";
import type { NamespaceScope } from "../xml/namespace-scope";
import { byCodePoint } from "./canonical-order";
import type { CanonicalForm } from "./canonical-writer";
import { declarationName } from "./namespace-fixup";

/** What the output so far says about one prefix. */
interface Rendered {
  readonly prefix: string;
  readonly declaration: Name;
  uri: string | null;
}

/** Which namespace declarations a canonical form has on each element. */
export class CanonicalNamespaces {
  private readonly rendered = new Map<string, Rendered>();
  private readonly defaultNamespace = this.recordFor("");
  private readonly undo: { record: Rendered; uri: string | null; depth: number }[] = [];
  private depth = 0;
  private readonly isExclusive: boolean;
  // The element that is being looked at, and what has been found for it.
  private element!: Element;
  private isWritten = false;
  private found: Rendered[] | null = null;

  constructor(
    private readonly scope: NamespaceScope,
    private readonly form: CanonicalForm,
  ) {
    this.isExclusive = form.algorithm === "exclusive";
  }

  /**
   * The declarations to write, in order; null for none, which is the usual case. `slots` has the element's own
   * declarations, and those of its attributes that are written.
   */
  enter(element: Element, name: Name, slots: Slots, isWritten: boolean, isParentWritten: boolean): Rendered[] | null {
    this.depth++;
    this.element = element;
    this.isWritten = isWritten;
    this.found = null;
    const looksAtAll = !isParentWritten || this.form.subset !== null;
    if (looksAtAll) for (const { prefix } of [{ prefix: "" }, ...this.scope.innermost(Infinity)]) this.inScope(prefix);

    const looksAtUse = this.isExclusive && isWritten;
    if (looksAtUse) this.consider(name.spelling.prefix ?? "");
    for (let at = 0; at < slots.length; at += 2) {
      const { declares, prefix } = nameAt(slots, at);
      if (declares !== null) this.inScope(declares);
      else if (looksAtUse && prefix !== null) this.consider(prefix);
    }
    return this.sorted();
  }

  leave(): void {
    const { undo } = this;
    while (undo.length > 0 && undo[undo.length - 1].depth === this.depth) {
      const { record, uri } = undo.pop()!;
      record.uri = uri;
    }
    this.depth--;
  }

  private sorted(): Rendered[] | null {
    const { found } = this;
    if (found === null || found.length === 1) return found;
    // An element that is left out changes no record, and so can find a prefix twice.
    return found
      .sort((a, b) => byCodePoint(a.prefix, b.prefix))
      .filter(({ prefix }, i) => prefix !== found[i - 1]?.prefix);
  }

  private inScope(prefix: string): void {
    if (!this.isExclusive || this.form.inclusivePrefixes.has(prefix)) this.consider(prefix);
  }

  private consider(prefix: string): void {
    if (prefix === "xml") return;
    const { scope, isWritten } = this;
    let uri = scope.lookup(prefix);
    if (uri !== null && this.form.subset?.hasNamespace(this.element, scope.bindingOf(prefix)!) === false) uri = null;
    const record = prefix === "" ? this.defaultNamespace : this.recordFor(prefix);
    if (uri === record.uri) return;
    if (uri !== null || (prefix === "" && isWritten)) {
      const declared = isWritten ? record : { ...record, uri };
      if (this.found === null) this.found = [declared];
      else this.found.push(declared);
    }
    if (!isWritten) return;
    this.undo.push({ record, uri: record.uri, depth: this.depth });
    record.uri = uri;
  }

  private recordFor(prefix: string): Rendered {
    let record = this.rendered.get(prefix);
    if (record === undefined)
      this.rendered.set(prefix, (record = { prefix, declaration: declarationName(prefix), uri: null }));
    return record;
  }
}
