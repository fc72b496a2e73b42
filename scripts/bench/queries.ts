import type { QueryResult } from "./libraries";

/** For gl.xml and its stand-in. Each means the same in XPath 1.0 and in fontoxpath's XPath 3.1. */
export const QUERIES = [
  "/registry/commands/command/proto/name",
  "//proto",
  "//proto/..",
  "//proto | //alias",
  "count(//param[@len])",
  "//enum[starts-with(@name, 'GL_TEXTURE')]/@name",
  "//command[param/ptype = 'GLfloat']/proto/name",
  "string(/registry/commands/command[last()]/proto/name)",
];

/** The value, or the number of nodes and the content of a few, which also shows their order. */
export function describeResult(result: QueryResult): string {
  if (!Array.isArray(result)) return String(result);
  const nodes = result as { content?: string; nodeValue?: string | null; textContent?: string }[];
  const some = [0, 1, nodes.length >> 1, nodes.length - 1].map((i) => nodes[i]);
  return `${nodes.length} nodes: ${JSON.stringify(some.map((node) => node?.content ?? node?.nodeValue ?? node?.textContent))}`;
}
