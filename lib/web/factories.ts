// What xmldom adds to DOMImplementation.

import { HTML } from "../core/dialect";
import { Document } from "../core/document";
import { mixin } from "../core/mixin";
import type { Node } from "../core/node";
import { DOMImplementation } from "../implementation";

declare module "../implementation" {
  interface DOMImplementation {
    /** With a document type, a head and a body; empty if `title` is false. */
    createHTMLDocument(title?: string | false): Document;
  }
}

class HtmlFactory {
  createHTMLDocument(this: DOMImplementation, title?: string | false): Document {
    const document = new Document(this, HTML);
    if (title === false) return document;
    const add = (parent: Node, name: string): Node => parent.appendChild(document.createElement(name));
    document.appendChild(this.createDocumentType("html"));
    const html = add(document, "html");
    const head = add(html, "head");
    if (typeof title === "string") add(head, "title").textContent = title;
    add(html, "body");
    return document;
  }
}

mixin(HtmlFactory, DOMImplementation);
