// Small faults to plant in lsdom. Each wraps a public member, so that none depends on how lib/ is written.
import { call, get, itemsOf, set } from "../../conformance/reflect";

type Original = (...args: unknown[]) => unknown;

export interface Fault {
  /** What has the member: a document, its root element, an LSParser, an LSSerializer or a DOMConfiguration. */
  on: "document" | "element" | "parser" | "serializer" | "config";
  method: string;
  wrap(original: Original, self: unknown, args: unknown[]): unknown;
}

function inOutput(from: RegExp, to: string): Fault {
  return {
    on: "serializer",
    method: "writeToString",
    wrap: (original, _, args) => String(original(...args)).replace(from, to),
  };
}

function inInput(from: RegExp, to: string): Fault {
  return {
    on: "parser",
    method: "parse",
    wrap(original, _, [input]) {
      const source = get(input, "stringData");
      if (typeof source === "string") set(input, "stringData", source.replace(from, to));
      return original(input);
    },
  };
}

export const FAULTS: Record<string, Fault> = {
  "createElementNS takes an empty namespace for a real one": {
    on: "document",
    method: "createElementNS",
    wrap: (original, _, [namespace, name]) => original(namespace === "" ? " " : namespace, name),
  },
  "setAttributeNS lets any namespace have the prefix xml": {
    on: "element",
    method: "setAttributeNS",
    wrap: (original, _, [namespace, name, value]) =>
      original(
        namespace && /^xml:/.test(String(name)) ? "http://www.w3.org/XML/1998/namespace" : namespace,
        name,
        value,
      ),
  },
  "importNode is always deep": {
    on: "document",
    method: "importNode",
    wrap: (original, _, [node]) => original(node, true),
  },
  "adoptNode keeps the old document's default attributes": {
    on: "document",
    method: "adoptNode",
    wrap(original, _, [node]) {
      const attributes = get(node, "nodeType") === 1 ? itemsOf(get(node, "attributes")) : [];
      for (const each of attributes) if (!get(each, "specified")) set(each, "value", get(each, "value"));
      return original(node);
    },
  },
  "renameNode accepts a node of another document": {
    on: "document",
    method: "renameNode",
    wrap(original, self, [node, ...rest]) {
      const owner = get(node, "ownerDocument");
      return original(owner && owner !== self ? call(self, "adoptNode", node) : node, ...rest);
    },
  },
  "lookupPrefix misses that a prefix is rebound": {
    on: "element",
    method: "lookupPrefix",
    wrap(original, self, [namespace]) {
      const parent = get(self, "parentNode");
      const isElement = parent && get(parent, "nodeType") === 1;
      return original(namespace) ?? (isElement ? call(parent, "lookupPrefix", namespace) : null);
    },
  },
  "normalizeDocument ignores the parameter comments": {
    on: "document",
    method: "normalizeDocument",
    wrap(original, self) {
      call(get(self, "domConfig"), "setParameter", "comments", true);
      return original();
    },
  },
  "setting infoset to false turns entities on": {
    on: "config",
    method: "setParameter",
    wrap: (original, _, [name, value]) =>
      name === "infoset" && value === false ? original("entities", true) : original(name, value),
  },
  "a CR is written as it is": inOutput(/&#(13|x0*d);/gi, "\r"),
  "a tab in a value is written as it is": inOutput(/&#x?0*9;/g, "\t"),
  'xmlns="" is not written': inOutput(/ xmlns=""/g, ""),
  "the canonical form has empty-element tags": inOutput(/(?<=^<r[^>]*)><\/r>$/, "/>"),
  "ISO-8859-1 is written as UTF-8": {
    on: "serializer",
    method: "write",
    wrap(original, _, [node, output]) {
      if (get(output, "encoding") === "ISO-8859-1") set(output, "encoding", "UTF-8");
      return original(node, output);
    },
  },
  "the parser accepts ]]> in text": inInput(/(?<=<r>)\]\]>/, "]]&gt;"),
  "the parser takes U+0085 for a line end in XML 1.0": inInput(/\x85/g, "\n"),
};
