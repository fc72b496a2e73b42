import type { Random } from "./random";

/** Characters that some rule of XML, Unicode or a query language treats specially. */
const CHARACTERS = [
  ..."<>&%;#\"'=/\\!?[]()|,*+-:.@$ \t\n\r0x",
  ..."\0\x01\x7F\x85\xA0é\u0338\u2028\uFEFF\uFFFD\uFFFF𝄞",
  "\uD800",
  "\uDC00",
];
const BYTES = [
  0x00, 0x0d, 0x0e, 0x1b, 0x30, 0x3c, 0x5c, 0x7f, 0x80, 0x81, 0x8e, 0x8f, 0xc0, 0xd8, 0xed, 0xf4, 0xfe, 0xff,
];

/** Whole declarations, tags, references and words, so that a fair share of mutants still parses. */
const PIECES = [/<[^<>]*>|[^<]+|</g, /[&%]#?\w+;|"[^"]*"|[\w#-]+|[^]/g, /[^]/g];

export function mutateText(random: Random, text: string, words: readonly string[]): string {
  const fresh = (): string => random.pick(random.oneIn(3) ? CHARACTERS : words);
  do text = edit(random, text.match(random.pick(PIECES)) ?? [], fresh).join("");
  while (random.oneIn(2));
  return text;
}

export function mutateBytes(random: Random, given: Uint8Array): Uint8Array {
  const fresh = (): number => (random.oneIn(2) ? random.pick(BYTES) : random.below(256));
  let bytes = [...given];
  do bytes = edit(random, bytes, fresh);
  while (random.oneIn(2));
  return Uint8Array.from(bytes);
}

function edit<Item>(random: Random, items: Item[], fresh: () => Item): Item[] {
  const at = random.below(items.length + 1);
  const from = random.below(items.length + 1);
  const count = random.oneIn(4) ? 1 + random.below(8) : 1;
  const copied = items.slice(from, from + count);
  if (random.oneIn(30)) return items.slice(0, at);
  if (random.oneIn(30)) return items.toSpliced(from, 0, ...Array<Item[]>(random.below(500)).fill(copied).flat());
  if (random.oneIn(5)) return items.toSpliced(at, count);
  return items.toSpliced(at, random.below(2), ...(random.oneIn(3) ? copied : [fresh()]));
}

/** Cuts anywhere, also inside a character or a line end. */
export function split(random: Random, source: string | Uint8Array): (string | Uint8Array)[] {
  const longest = random.pick([1, 3, 20, 2000]);
  const chunks: (string | Uint8Array)[] = [];
  for (let at = 0; at < source.length;) chunks.push(source.slice(at, (at += 1 + random.below(longest))));
  return chunks;
}
