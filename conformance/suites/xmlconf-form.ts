// The form in which the XML suite gives a document's content. Its sun/cxml.html defines it; it is not C14N.
import { get, has, itemsOf } from "../reflect";

const [ELEMENT, TEXT, CDATA_SECTION, PROCESSING_INSTRUCTION, DOCUMENT, DOCUMENT_TYPE] = [1, 3, 4, 7, 9, 10];
const ENTITY_REFERENCE = 5;
const NAMED_ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function secondCanonicalForm(document: unknown): string {
  const isXml11 = has(document, "xmlVersion") && get(document, "xmlVersion") === "1.1";
  const unsafe = isXml11 ? /[&<>"\x01-\x1f\x7f-\x9f]/g : /[&<>"\t\n\r]/g;
  const escape = (text: unknown): string =>
    String(text).replace(unsafe, (char) => NAMED_ESCAPES[char] ?? `&#${char.charCodeAt(0)};`);

  let form = isXml11 ? '<?xml version="1.1"?>' : "";
  // Nodes still to write, and the end tags between them, last first.
  const pending: unknown[] = [document];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node === "string") {
      form += node;
      continue;
    }
    const [type, name] = [get(node, "nodeType"), get(node, "nodeName")];
    if (type === ELEMENT) {
      const attributes = byName(get(node, "attributes")).map((a) => ` ${get(a, "name")}="${escape(get(a, "value"))}"`);
      form += `<${name}${attributes.join("")}>`;
      pending.push(`</${name}>`);
    } else if (type === TEXT || type === CDATA_SECTION) {
      // Some DOMs keep the white space around the root, and the XML declaration, as nodes. Neither is content.
      if (get(node, "parentNode") !== document) form += escape(get(node, "data"));
    } else if (type === PROCESSING_INSTRUCTION) {
      if (name !== "xml") form += `<?${name} ${get(node, "data")}?>`;
    } else if (type === DOCUMENT_TYPE) {
      form += notationsOf(node);
    }
    if (type === ELEMENT || type === DOCUMENT || type === ENTITY_REFERENCE) {
      for (const child of itemsOf(get(node, "childNodes")).reverse()) pending.push(child);
    }
  }
  return form;
}

function byName(map: unknown): unknown[] {
  const key = (node: unknown): Buffer => Buffer.from(String(get(node, has(node, "name") ? "name" : "nodeName")));
  return itemsOf(map).sort((a, b) => Buffer.compare(key(a), key(b)));
}

function notationsOf(doctype: unknown): string {
  const map = has(doctype, "notations") ? get(doctype, "notations") : null;
  const lines = (map ? byName(map) : []).map((notation) => {
    const [publicId, systemId] = [get(notation, "publicId"), get(notation, "systemId")];
    const literals = [publicId, systemId].filter((id) => id != null).map((id) => ` '${id}'`);
    return `<!NOTATION ${get(notation, "nodeName")} ${publicId == null ? "SYSTEM" : "PUBLIC"}${literals.join("")}>\n`;
  });
  return lines.length > 0 ? `<!DOCTYPE ${get(doctype, "name")} [\n${lines.join("")}]>\n` : "";
}

/** The expected forms include the instructions that stand inside the DTD, for which a DOM has no nodes. */
export function withoutDtdInstructions(expected: string, source: string): string {
  const subset = /<!DOCTYPE[^[>]*\[(.*?)\]\s*>/s.exec(source)?.[1] ?? "";
  let form = expected;
  for (const [, target, data] of subset.matchAll(/<\?([^\s?]+)\s*(.*?)\?>/gs)) {
    const instruction = `<?${target} ${data.replace(/\r\n?/g, "\n")}?>`;
    form = form.replace(/^(?:<\?.*?\?>)+/s, (prolog) => prolog.replace(instruction, ""));
  }
  return form;
}
