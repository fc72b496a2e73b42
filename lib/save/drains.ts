// Where the chunks of an Output go.

import { concatBytes } from "../encoding/bytes";
import { type Encoding, UTF_8 } from "../encoding/encodings";
import { domException } from "../errors/dom-exception";
import type { Drain } from "./output";

export function toText(write: (chunk: string) => void): Drain {
  // Jest's jsdom environment and React Native have no TextDecoder.
  if (typeof TextDecoder === "undefined") return (bytes) => write(decodeURIComponent(percentEncoded(bytes)));
  const decode = UTF_8.createDecoder();
  return (bytes) => write(decode(bytes).text);
}

function percentEncoded(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
}

/** The mark is written with the first chunk, so that an early error writes nothing. */
export function toEncoding(encoding: Encoding, withMark: boolean, write: (chunk: Uint8Array) => void): Drain {
  let mark = withMark ? encoding.byteOrderMark : null;
  const emit = (bytes: Uint8Array): void => {
    write(mark === null ? bytes : concatBytes([mark, bytes]));
    mark = null;
  };
  return encoding === UTF_8 ? (bytes) => emit(bytes.slice()) : toText((text) => emit(encoding.encode(text)));
}

export function collectText(produce: (drain: Drain) => void): string {
  let text = "";
  produce(
    toText((chunk) => {
      try {
        text += chunk;
      } catch {
        throw domException(
          "DOMSTRING_SIZE_ERR",
          "the output is too long for one string; write it to a stream or a file",
        );
      }
    }),
  );
  return text;
}

export function collectBytes(encoding: Encoding, withMark: boolean, produce: (drain: Drain) => void): Uint8Array {
  const chunks: Uint8Array[] = [];
  produce(toEncoding(encoding, withMark, (chunk) => chunks.push(chunk)));
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}
