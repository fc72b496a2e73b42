/** iconv-lite needs Buffer, and a browser has the same tables built in. */
export function decodeLeniently(bytes: Uint8Array, table: string): string {
  return new TextDecoder(table, { ignoreBOM: true }).decode(bytes);
}
