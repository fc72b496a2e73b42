/** Decodes with the platform's table of that name, giving U+FFFD for what it lacks. Used only to fill our own tables. */
export function decodeLeniently(bytes: Uint8Array, table: string): string {
  const iconv: typeof import("iconv-lite") = require("iconv-lite");
  return iconv.decode(bytes, table, { stripBOM: false });
}
