import { isChar as isChar10, NAME_CHAR, NAME_START_CHAR } from "xmlchars/xml/1.0/ed5";
import { isChar as isChar11 } from "xmlchars/xml/1.1/ed2";
import { describeCharacter, quote, type XmlVersion } from "../xml/chars";

export const NAME_PATTERN = `[${NAME_START_CHAR}][${NAME_CHAR}]*`;

export const BARE_AMPERSAND = `"&" starts no reference here; write it as "&amp;"`;

const REFERENCE = new RegExp(`[&%](#[0-9a-zA-Z]*|${NAME_PATTERN});`, "uy");

/** What stands between the "&" or "%" at `offset` and its ";", or null if no reference starts there. */
export function referenceAt(text: string, offset: number): string | null {
  REFERENCE.lastIndex = offset;
  return REFERENCE.exec(text)?.[1] ?? null;
}

/** The character for the body of a character reference, such as "#x41". */
export function referencedCharacter(body: string, version: XmlVersion, fail: (message: string) => never): string {
  if (!/^#(?:[0-9]+|x[0-9a-fA-F]+)$/.test(body)) {
    fail(`${quote(`&${body};`)} is not a character reference, which is written as "&#65;" or "&#x41;"`);
  }
  const code = body[1] === "x" ? parseInt(body.slice(2), 16) : parseInt(body.slice(1), 10);
  if (code > 0x10ffff) fail(`${quote(`&${body};`)} is beyond the end of Unicode`);
  const character = String.fromCodePoint(code);
  if (!(version === "1.0" ? isChar10 : isChar11)(code)) {
    fail(`the character ${describeCharacter(character)} is not allowed in XML ${version}, not even as a reference`);
  }
  return character;
}
