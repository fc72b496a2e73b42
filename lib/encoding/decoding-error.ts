export type DecodingErrorType = "unsupported-encoding" | "invalid-byte-sequence" | "encoding-mismatch" | "not-xml";

/** Bytes that cannot be turned into text. */
export class DecodingError extends Error {
  override readonly name = "DecodingError";

  constructor(
    readonly type: DecodingErrorType,
    message: string,
    /** The good text before the fault that has not been returned yet, from which to count lines and columns. */
    readonly decoded = "",
    /** Counted from the start of the input, the byte order mark included. */
    readonly byteOffset = 0,
  ) {
    super(message);
  }
}
