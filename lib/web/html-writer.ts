import type { Slots } from "../core/attribute-slots";
import type { Element } from "../core/element";
import type { Node } from "../core/node";
import { describeNode, isDoctype, isReference } from "../core/node-type";
import { NOTHING } from "../save/writer";
import { isName, quote } from "../xml/chars";
import type { Name } from "../xml/names";
import { XHTML_NAMESPACE } from "../xml/namespaces";
import { isVoid, WebWriter } from "./web-writer";

const RAW_TEXT = new Set(["script", "style", "xmp", "iframe", "noembed", "noframes"]);

/** Inside these, a parser may take raw text for markup, or a comment for text. The same holds in SVG and MathML. */
const SPECIAL_CONTEXTS = new Set(["select", "frameset", "noscript", "textarea", "title", "plaintext", "svg", "math"]);

export function holdsRawText({ namespace, qualified }: Name): boolean {
  return namespace === XHTML_NAMESPACE && RAW_TEXT.has(qualified.toLowerCase());
}

/** A `text/html` document. XML's checks are off for it; these take their place, so that no data becomes markup. */
export class HtmlWriter extends WebWriter {
  /** How many of the open elements are special contexts. */
  private special = 0;
  /** What the open script or style holds so far. */
  private raw: string | null = null;

  override startElement(element: Element, name: Name, slots: Slots): void {
    this.beforeNode(element);
    super.startElement(element, name, slots);
    if (isSpecial(name)) this.special++;
    if (holdsRawText(name)) this.raw = "";
  }

  override endElement(name: Name): void {
    const { raw } = this;
    if (raw !== null) {
      const breakout = this.special > 0 ? /<[a-z/!?]/i : new RegExp(`</${name.qualified}`, "i");
      const found =
        breakout.exec(raw)?.[0] ?? (name.local === "script" && opensNestedScript(raw) ? "<!--<script" : null);
      if (found !== null) this.refuse(`the text of <${name.qualified}> cannot hold ${quote(found)} here`);
      this.markup(raw);
      this.raw = null;
    }
    if (isSpecial(name)) this.special--;
    super.endElement(name);
  }

  override text(data: string, node: Node): void {
    if (this.raw === null) super.text(data, node);
    else this.raw += data;
  }

  /** HTML would read the section as a comment that ends at the first ">". */
  override cdata(data: string): void {
    this.text(data, this.job.node);
  }

  override comment(data: string): void {
    this.beforeNode(this.job.node);
    const found =
      /^-?>|--!?>/.exec(data) ??
      (this.special > 0 ? /<\/(?:noscript|textarea|title|script|style|xmp|iframe|noembed|noframes)/i.exec(data) : null);
    if (found !== null) this.refuse(`a comment cannot hold ${quote(found[0])} here`);
    super.comment(data);
  }

  override instruction(target: string, data: string): void {
    this.beforeNode(this.job.node);
    if (/[<>]/.test(target + data)) this.refuse(`in HTML, a processing instruction cannot hold "<" or ">"`);
    super.instruction(target, data);
  }

  override other(node: Node): void {
    this.beforeNode(node);
    if (isReference(node) && !isName(node.nodeName)) this.refuse(`${quote(node.nodeName)} is not a name`);
    if (isDoctype(node)) {
      const { name, publicId, systemId, internalSubset } = node;
      if ([name, publicId, systemId, internalSubset].join().includes(">") || publicId?.includes('"')) {
        this.refuse(`in HTML, a document type cannot hold ">", nor its public identifier a quote`);
      }
    }
    super.other(node);
  }

  protected override name(before: number, { qualified }: Name): void {
    if (!/^[^\t\n\f\r />=\0]+$/.test(qualified) || /^[!?]/.test(qualified))
      this.refuse(`${quote(qualified)} is not a name`);
    if (before !== NOTHING) this.output.mark(before);
    this.output.write(qualified);
  }

  protected override needsEndTag({ qualified }: Name): boolean {
    return !isVoid(qualified);
  }

  private beforeNode(node: Node): void {
    if (this.raw !== null) this.refuse(`${describeNode(node)} cannot stand in an element that holds only text`);
  }

  private refuse(message: string): never {
    this.job.refuse("wf-invalid-character", message);
  }
}

function isSpecial({ namespace, qualified }: Name): boolean {
  const name = qualified.toLowerCase();
  return SPECIAL_CONTEXTS.has(name) || (RAW_TEXT.has(name) && namespace !== XHTML_NAMESPACE);
}

/** HTML §4.12.1.3: after "<!--" and "<script", the script's own end tag no longer ends it. */
function opensNestedScript(text: string): boolean {
  const open = text.indexOf("<!--", Math.max(text.lastIndexOf("-->"), 0));
  return open >= 0 && /<script[\t\n\f\r />]/i.test(text.slice(open));
}
