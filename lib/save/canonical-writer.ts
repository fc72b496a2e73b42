import { heldAt, nameAt, type Slots, valueAt } from "../core/attribute-slots";
import type { Element } from "../core/element";
import type { Node } from "../core/node";
import { isDocument } from "../core/node-type";
import type { Text } from "../core/text";
import { adjacentText } from "../core/text-runs";
import { normalizeLineEnds, quote } from "../xml/chars";
import { type Name, spell } from "../xml/names";
import { NamespaceScope } from "../xml/namespace-scope";
import { XML_NAMESPACE } from "../xml/namespaces";
import { canonicalEscapes } from "./escapes";
import type { Job } from "./job";
import { joinReferences } from "./join-references";
import { declarationName, type NamespaceFixup } from "./namespace-fixup";
import type { NodeSubset } from "./node-subset";
import type { Output } from "./output";
import { GREATER, LESS, SLASH, SPACE, Writer } from "./writer";

export type CanonicalAlgorithm = "c14n" | "c14n11" | "exclusive";

export interface CanonicalForm {
  readonly algorithm: CanonicalAlgorithm;
  /** For the exclusive form: the prefixes that are treated as in the inclusive one; "" is the default namespace. */
  readonly inclusivePrefixes: ReadonlySet<string>;
  readonly subset: NodeSubset | null;
}

/** What an open element hands down. */
interface Level {
  readonly isWritten: boolean;
  /** The nearest value of each attribute of the XML namespace. */
  readonly inherited: ReadonlyMap<string, string>;
  /** For version 1.1: the joined xml:base values of the omitted elements since the last written one. */
  readonly base: string | null;
}

const TOP: Level = { isWritten: false, inherited: new Map(), base: null };
const WRITTEN: Level = { ...TOP, isWritten: true };

/** Canonical XML 1.0 and 1.1, and Exclusive XML Canonicalization. */
export class CanonicalWriter extends Writer {
  /** The declarations that the output so far has put in scope. */
  private readonly rendered = new NamespaceScope();
  private readonly levels: Level[] = [TOP];
  private isAfterRoot = false;
  /** To XPath, adjacent text is one node, and a subset names it by its first part. */
  private includedText: Node | null = null;

  constructor(
    job: Job,
    output: Output,
    private readonly fixup: NamespaceFixup,
    private readonly form: CanonicalForm,
  ) {
    super(job, output, canonicalEscapes());
  }

  /** Takes in an ancestor of what is written. */
  enterContext(element: Element): void {
    this.fixup.enter(element, element._attributes, false);
    this.form.subset?.noteDeclarations(element, this.fixup.scope);
    this.levels.push(this.levelFor(this.fixup.slots, false));
  }

  startElement(element: Element, name: Name, slots: Slots): void {
    const { output, form } = this;
    const { subset } = form;
    const isWritten = subset === null || subset.has(element);
    const parent = this.levels[this.levels.length - 1];
    subset?.noteDeclarations(element, this.fixup.scope);
    const attributes = this.selectAttributes(element, slots);
    if (isWritten && !parent.isWritten && form.algorithm !== "exclusive") this.inherit(element, attributes, parent);

    this.rendered.enter();
    if (isWritten) {
      output.mark(LESS);
      this.name(name);
    }
    this.declarations(element, this.candidates(name, slots, attributes, isWritten, parent), isWritten);
    for (const at of sortedPositions(attributes)) {
      output.mark(SPACE);
      this.attribute(nameAt(attributes, at), attributes, at);
    }
    if (isWritten) output.mark(GREATER);
    this.levels.push(subset === null ? WRITTEN : this.levelFor(slots, isWritten));
  }

  endElement(name: Name): void {
    const { output } = this;
    this.rendered.leave();
    this.isAfterRoot = true;
    if (!this.levels.pop()!.isWritten) return;
    output.mark(LESS);
    output.mark(SLASH);
    output.write(name.qualified);
    output.mark(GREATER);
  }

  text(data: string, node: Node): void {
    if (this.isAtTop(node)) return;
    const { subset } = this.form;
    if (subset !== null) {
      if (!subset.has(node) && (this.includedText === null || adjacentText(node as Text, false) !== this.includedText))
        return;
      this.includedText = node;
    }
    this.output.write(data, this.escapes.text);
  }

  cdata(data: string, node: Node): void {
    this.text(data, node);
  }

  comment(data: string, node: Node): void {
    this.miscellany(`<!--${data}-->`, node);
  }

  instruction(target: string, given: string, node: Node): void {
    const data = given.replace(/^[ \t\r\n]+/, "");
    this.miscellany(data === "" ? `<?${target}?>` : `<?${target} ${data}?>`, node);
  }

  /** A canonical form has neither declarations nor references. */
  other(): void {}

  private miscellany(markup: string, node: Node): void {
    if (this.form.subset?.has(node) === false) return;
    const text = normalizeLineEnds(markup, "1.0");
    this.output.write(
      !this.isAtTop(node) || node === this.job.root ? text : this.isAfterRoot ? `\n${text}` : `${text}\n`,
    );
  }

  private isAtTop(node: Node): boolean {
    return this.levels.length === 1 && node._parent !== null && isDocument(node._parent);
  }

  /** The attributes to write, without declarations, under the names that a parser would give them. */
  private selectAttributes(element: Element, slots: Slots): Slots {
    const { subset } = this.form;
    const selected: Slots = [];
    for (let at = 0; at < slots.length; at += 2) {
      const name = nameAt(slots, at);
      if (name.declares !== null) this.checkAbsolute(valueAt(slots, at));
      else if (subset === null || subset.hasAttribute(element, name))
        selected.push(this.fixup.resolved(name), heldAt(slots, at));
    }
    return selected;
  }

  /** Canonical XML §2.1: what a relative name means is not defined, so it cannot be signed. */
  private checkAbsolute(uri: string): void {
    if (uri === "" || /^[a-z][a-z0-9+.-]*:/i.test(uri)) return;
    this.job.fatal("relative-namespace-uri", `Canonical XML does not allow the relative namespace name ${quote(uri)}`);
  }

  /** The prefixes whose declarations may have to be written on an element. */
  private candidates(name: Name, slots: Slots, attributes: Slots, isWritten: boolean, parent: Level): string[] {
    const { algorithm, inclusivePrefixes, subset } = this.form;
    let prefixes: string[] = [];
    if (subset !== null || !parent.isWritten) {
      prefixes = ["", ...this.fixup.scope.innermost(Infinity).map(({ prefix }) => prefix)];
    } else if (algorithm !== "exclusive" || inclusivePrefixes.size > 0) {
      for (let at = 0; at < slots.length; at += 2)
        if (nameAt(slots, at).declares !== null) prefixes.push(nameAt(slots, at).declares!);
    }
    if (algorithm !== "exclusive") return prefixes;

    if (prefixes.length > 0) prefixes = prefixes.filter((prefix) => inclusivePrefixes.has(prefix));
    if (!isWritten) return prefixes;
    prefixes.push(name.spelling.prefix ?? "");
    for (let at = 0; at < attributes.length; at += 2) {
      const { prefix } = nameAt(attributes, at);
      if (prefix !== null) prefixes.push(prefix);
    }
    return prefixes;
  }

  private declarations(element: Element, prefixes: string[], isWritten: boolean): void {
    const { rendered, fixup, form } = this;
    if (prefixes.length > 1) prefixes.sort(byCodePoint);
    for (let i = 0; i < prefixes.length; i++) {
      const prefix = prefixes[i];
      let uri = fixup.scope.lookup(prefix);
      if (uri !== null && form.subset?.hasNamespace(element, fixup.scope.bindingOf(prefix)!) === false) uri = null;
      if (uri === rendered.lookup(prefix) || prefix === "xml" || (i > 0 && prefix === prefixes[i - 1])) continue;
      if (isWritten) rendered.bind(prefix, uri);
      if (uri === null && (prefix !== "" || !isWritten)) continue;
      const name = declarationName(prefix);
      this.checkAbsolute(uri ?? "");
      this.output.mark(SPACE);
      this.attribute(name, [name, uri ?? ""], 0);
    }
  }

  private levelFor(slots: Slots, isWritten: boolean): Level {
    const parent = this.levels[this.levels.length - 1];
    let { inherited, base } = parent;
    for (let at = 0; at < slots.length; at += 2) {
      const { prefix, text } = nameAt(slots, at).spelling;
      if (prefix !== "xml") continue;
      const value = valueAt(slots, at);
      if (inherited === parent.inherited) inherited = new Map(inherited);
      (inherited as Map<string, string>).set(text, value);
      if (text === "xml:base") base = base === null ? value : joinReferences(base, value);
    }
    return { isWritten, inherited, base: isWritten ? null : base };
  }

  /** §2.4 of both versions: an element whose parent is left out takes over the attributes of the XML namespace. */
  private inherit(element: Element, attributes: Slots, { inherited, base }: Level): void {
    const isVersion11 = this.form.algorithm === "c14n11";
    for (const [name, value] of inherited) {
      const isHandedDown = !isVersion11 || name === "xml:lang" || name === "xml:space";
      if (isHandedDown && !hasXmlAttribute(element, name)) attributes.push(spell(name).in(XML_NAMESPACE), value);
    }
    if (!isVersion11) return;
    const at = attributes.findIndex((it, i) => i % 2 === 0 && (it as Name).qualified === "xml:base");
    const own = at < 0 ? (element.getAttributeNode("xml:base")?.value ?? null) : valueAt(attributes, at);
    const joined = own === null || base === null ? (own ?? base) : joinReferences(base, own);
    if (at >= 0) attributes.splice(at, 2);
    if (joined !== null && (joined !== "" || base === null))
      attributes.push(spell("xml:base").in(XML_NAMESPACE), joined);
  }
}

function hasXmlAttribute(element: Element, name: string): boolean {
  return element.hasAttribute(name) || element.hasAttributeNS(XML_NAMESPACE, spell(name).local);
}

/** The positions of attributes, by namespace and then by local name. */
function sortedPositions(slots: Slots): number[] {
  const positions: number[] = [];
  for (let at = 0; at < slots.length; at += 2) positions.push(at);
  if (positions.length < 2) return positions;
  return positions.sort((left, right) => {
    const a = nameAt(slots, left);
    const b = nameAt(slots, right);
    return byCodePoint(a.namespace ?? "", b.namespace ?? "") || byCodePoint(a.local, b.local);
  });
}

/** JavaScript compares UTF-16 units, which puts the characters beyond U+FFFF before those from U+E000. */
function byCodePoint(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
