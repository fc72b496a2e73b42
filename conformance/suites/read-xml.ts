// Reads the files that describe a suite. It stands on saxes alone: a broken DOM must not change what is asked of it.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { SaxesParser } from "saxes";
import { SetupError } from "../report";

export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  /** The text of the element and of its descendants. */
  text: string;
  /** The file that the element stands in, which is not the document's if it comes from an external entity. */
  file: string;
}

type Entities = Map<string, { text: string } | { file: string }>;

const COMMENT = /<!--.*?-->/gs;
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[(.*?)\]\s*)?>/s;
const DECLARATION_OR_REFERENCE = /<!ENTITY\s+(%\s+)?(\S+)\s+(SYSTEM\s+)?(?:"([^"]*)"|'([^']*)')\s*>|%([\w.-]+);/g;

export function readXml(file: string): XmlElement {
  try {
    const source = readText(file);
    const entities: Entities = new Map();
    declare(DOCTYPE.exec(source)?.[1] ?? "", file, entities);
    return build(expand(source.replace(DOCTYPE, ""), entities), file);
  } catch (error) {
    throw new SetupError(`cannot read ${file}: ${(error as Error).message}`);
  }
}

export function descendants(root: XmlElement, name: string): XmlElement[] {
  return root.children.flatMap((child) => (child.name === name ? [child] : descendants(child, name)));
}

export function collapse(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function readText(file: string): string {
  const bytes = readFileSync(file);
  const isLatin1 = /^<\?xml[^>]*iso-8859-1/i.test(bytes.toString("latin1", 0, 100));
  const text = bytes.toString(isLatin1 ? "latin1" : "utf8");
  return text.replace(/^\ufeff?(<\?xml\s[^>]*>)?/, "").replace(COMMENT, "");
}

function declare(subset: string, file: string, entities: Entities): void {
  for (const [, percent, name, system, double, single, reference] of subset.matchAll(DECLARATION_OR_REFERENCE)) {
    if (reference) {
      const entity = entities.get(`%${reference}`);
      if (entity && "file" in entity) declare(readText(entity.file), entity.file, entities);
      else if (entity) declare(entity.text, file, entities);
      continue;
    }
    const key = percent ? `%${name}` : name;
    const literal = double ?? single;
    if (!entities.has(key)) entities.set(key, system ? { file: resolve(dirname(file), literal) } : { text: literal });
  }
}

/** Replaces references by their text. Instructions mark where an external entity starts and ends. */
function expand(text: string, entities: Entities): string {
  return text.replace(/&([\w.-]+);/g, (reference, name) => {
    const entity = entities.get(name);
    if (!entity) return reference;
    if ("text" in entity) return expand(entity.text, entities);
    return `<?enter-file ${encodeURIComponent(entity.file)}?>${expand(readText(entity.file), entities)}<?leave-file?>`;
  });
}

function build(source: string, file: string): XmlElement {
  const files = [file];
  const open: XmlElement[] = [{ name: "", attributes: {}, children: [], text: "", file }];
  const addText = (text: string): void => open.forEach((element) => (element.text += text));
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element: XmlElement = { name, attributes, children: [], text: "", file: files.at(-1)! };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("processinginstruction", ({ target, body }) => {
    if (target === "enter-file") files.push(decodeURIComponent(body));
    if (target === "leave-file") files.pop();
  });
  parser.write(source).close();
  return open[0].children[0];
}
