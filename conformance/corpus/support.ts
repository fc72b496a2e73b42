// Finds the members that a case uses and a DOM lacks. Running the case would not tell: in JavaScript, reading a
// missing attribute gives undefined and setting it succeeds.
import type { Dom } from "../dom";
import { call, get, has } from "../reflect";

const MEMBERS = {
  DOMImplementation: `createDocument createDocumentType hasFeature createLSParser createLSSerializer createLSInput
    createLSOutput`,
  Document: `createElementNS createAttribute createAttributeNS createCDATASection createProcessingInstruction
    createEntityReference createDocumentFragment importNode adoptNode renameNode normalizeDocument domConfig xmlVersion
    xmlEncoding xmlStandalone inputEncoding strictErrorChecking getElementById getElementsByTagNameNS`,
  Element: `setAttributeNS getAttributeNS getAttributeNodeNS setAttributeNodeNS hasAttributeNS setIdAttribute
    lookupPrefix lookupNamespaceURI isDefaultNamespace setUserData getUserData isEqualNode compareDocumentPosition
    textContent prefix localName namespaceURI`,
  Attr: "specified ownerElement isId",
  Text: "wholeText replaceWholeText isElementContentWhitespace splitText",
  DocumentType: "entities notations internalSubset",
};

/** The members behind uses of the toolbox, so that a case does not fail on its way to a tool that cannot work. */
const TOOLS: [use: RegExp, member: string][] = [
  [/\bnormalize\(/, "normalizeDocument"],
  [/\bserializeToBytes\(|\bserialize\((doc|parse\(.*\)), \{/, "createLSSerializer"],
  [/\bparse\((Buffer|.*"error-handler")|\{ entities: true/, "createLSParser"],
];

function sampleOf(dom: Dom, interfaceName: string): unknown {
  if (interfaceName === "DOMImplementation") return dom.implementation;
  const document = dom.parse('<!DOCTYPE r [<!ENTITY e "x"><!NOTATION n SYSTEM "n">]><r a="1">text</r>');
  if (interfaceName === "Document") return document;
  if (interfaceName === "DocumentType") return get(document, "doctype");
  const root = get(document, "documentElement");
  if (interfaceName === "Attr") return call(root, "getAttributeNode", "a");
  return interfaceName === "Text" ? get(root, "firstChild") : root;
}

function findMissing(dom: Dom): Map<string, string> {
  const missing = new Map<string, string>();
  for (const [interfaceName, list] of Object.entries(MEMBERS)) {
    let sample: unknown;
    try {
      sample = sampleOf(dom, interfaceName);
    } catch {
      // Nothing is known about this interface, so its cases run and speak for themselves.
      continue;
    }
    for (const member of list.split(/\s+/)) {
      // xmldom has these two, but never fills them in.
      const isHollow = interfaceName === "DocumentType" && has(sample, member) && get(sample, member) == null;
      if (sample && (!has(sample, member) || isHollow)) missing.set(member, `${interfaceName}.${member}`);
    }
  }
  return missing;
}

const missingByDom = new WeakMap<Dom, Map<string, string>>();

/** The first member that `code` uses and `dom` does not have, such as "Document.renameNode". */
export function missingMember(dom: Dom, code: string): string | undefined {
  const missing = missingByDom.get(dom) ?? findMissing(dom);
  missingByDom.set(dom, missing);
  if (code.includes("canonicalize(") && !dom.adapter.canonicalize) return "Canonical XML";
  const direct = Array.from(code.matchAll(/\.(\w+)/g), ([, member]) => member);
  const indirect = TOOLS.filter(([use]) => use.test(code)).map(([, member]) => member);
  return [...indirect, ...direct].map((member) => missing.get(member)).find(Boolean);
}
