/** Where to write. The first of these that is set is used: characterStream, byteStream, systemId. */
export class LSOutput {
  characterStream: { write(chunk: string): unknown } | null = null;
  /** It is written to, and not ended. */
  byteStream: { write(chunk: Uint8Array): unknown } | null = null;
  /** A URL or a file path. */
  systemId: string | null = null;
  encoding: string | null = null;
}
