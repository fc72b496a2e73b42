import type { QueryResult } from "./libraries";

/** For gl.xml and its stand-in. Each means the same in XPath 1.0 and in fontoxpath's XPath 3.1. */
export const QUERIES = [
  "/registry/commands/command/proto/name",
  "//enum[@name='GL_TEXTURE_2D']",
  "count(//param[ptype='GLenum'])",
  "//command[proto/name='glDrawArrays']/param/name",
  "//feature[@api='gl']/require/command/@name",
  "//extension[contains(@supported,'gles2')][require/command]",
  "//commands/command[count(param) > 8]/proto",
  "//command/param[last()]",
  "//type/name | //proto/ptype",
  "string((//enums[@group])[1]/@namespace)",
];

/** The value, or the number of nodes and the content of a few, which also shows their order. */
export function describeResult(result: QueryResult): string {
  // fontoxpath gives a value as a sequence of one.
  if (!Array.isArray(result) || typeof result[0] !== "object") return String(result);
  const nodes = result as { content?: string; nodeValue?: string | null; textContent?: string }[];
  const some = [0, 1, nodes.length >> 1, nodes.length - 1].map((i) => nodes[i]);
  return `${nodes.length} nodes: ${JSON.stringify(some.map((node) => node?.content ?? node?.nodeValue ?? node?.textContent))}`;
}
