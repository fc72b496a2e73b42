import { FixedList } from "./config/dom-string-list";
import { LEVEL_3 } from "./core/dialect";
import { Document } from "./core/document";
import { DocumentType } from "./core/document-type";
import { UNOWNED } from "./core/flags";
import { checkIsNode } from "./core/hierarchy";
import { checkedQName, toNamespace } from "./core/naming";
import { domException } from "./errors/dom-exception";

const FEATURES = new Map([
  ["core", ["1.0", "2.0", "3.0"]],
  ["xml", ["1.0", "2.0", "3.0"]],
  ["xmlversion", ["1.0", "1.1"]],
  ["ls", ["3.0"]],
  ["ls-async", ["3.0"]],
  ["traversal", ["2.0"]],
  ["range", ["2.0"]],
  ["events", ["2.0"]],
  ["mutationevents", ["2.0"]],
  ["uievents", ["2.0"]],
  ["mouseevents", ["2.0"]],
  ["htmlevents", ["2.0"]],
  ["xpath", ["3.0"]],
]);

export class DOMImplementation {
  hasFeature(feature: string, version: string | null = null): boolean {
    const versions = FEATURES.get(String(feature).toLowerCase().replace(/^\+/, ""));
    return versions !== undefined && (!version || versions.includes(version));
  }

  getFeature(feature: string, version: string | null = null): this | null {
    return this.hasFeature(feature, version) ? this : null;
  }

  createDocumentType(
    qualifiedName: string,
    publicId: string | null = null,
    systemId: string | null = null,
  ): DocumentType {
    // Every node has a document inside; this one does not show until the node is used.
    const placeholder = new Document(this, LEVEL_3);
    const name = checkedQName(placeholder, qualifiedName).text;
    const doctype = new DocumentType(placeholder, { name, publicId, systemId, internalSubset: null }, null);
    doctype._flags |= UNOWNED;
    return doctype;
  }

  createDocument(
    namespaceURI: string | null,
    qualifiedName: string | null,
    doctype: DocumentType | null = null,
  ): Document {
    const document = new Document(this, LEVEL_3);
    const isEmpty = qualifiedName == null && toNamespace(namespaceURI) === null;
    const root = isEmpty ? null : document.createElementNS(namespaceURI, qualifiedName!);
    if (doctype !== null) {
      checkIsNode(doctype);
      if (doctype.ownerDocument !== null) {
        throw domException("WRONG_DOCUMENT_ERR", "the document type is already used by another document");
      }
      document.appendChild(doctype);
    }
    if (root !== null) document.appendChild(root);
    return document;
  }
}

export class DOMImplementationList extends FixedList<DOMImplementation> {}
