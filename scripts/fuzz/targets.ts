import { allEncodings } from "../../lib/encoding/encodings";
import { parse, type ParseOptions, select, serializeToBytes } from "../../lib/index";
import { attempt, checkDocument } from "./checks";
import { mutateBytes, mutateText } from "./mutate";
import type { Random } from "./random";
import * as seeds from "./seeds";

export interface Case {
  /** What to print if it fails. */
  readonly input: object;
  /** Resolves to whether the input was accepted, and rejects on a fault. */
  run(): Promise<boolean>;
}

const QUERIED = parse(seeds.CONTENT[0]);
const NAMESPACES = { u: "urn:unit" };

const ENCODED = [
  ...allEncodings()
    .filter(({ writable }) => writable)
    .map(({ name, canEncode }) => {
      const text = [...seeds.CHARACTERS].filter((it) => canEncode?.(it.codePointAt(0)!) ?? true).join("");
      return serializeToBytes(parse(`<a b="${text}">${text}<!--${text}--></a>`), { encoding: name });
    }),
  Buffer.from(`\uFEFF<a>${seeds.CHARACTERS}</a>`),
  Buffer.from(seeds.ISO_2022_JP, "latin1"),
];

function optionsFor(random: Random): ParseOptions {
  return { entities: random.oneIn(2), cdataSections: !random.oneIn(4), namespaces: !random.oneIn(8) };
}

function content(random: Random): Case {
  const source = mutateText(random, random.pick(seeds.CONTENT), seeds.CONTENT_WORDS);
  const options = optionsFor(random);
  return { input: { source, options }, run: () => checkDocument(random, source, options) };
}

function internalSubset(random: Random): Case {
  const source = mutateText(random, random.pick(seeds.WITH_INTERNAL_SUBSET), seeds.DTD_WORDS);
  const options = { ...optionsFor(random), validate: random.oneIn(2) };
  return { input: { source, options }, run: () => checkDocument(random, source, options) };
}

function externalSubset(random: Random): Case {
  const files = new Map(Object.entries(seeds.WITH_EXTERNAL_SUBSET));
  const [name, text] = random.pick([...files]);
  files.set(name, mutateText(random, text, seeds.DTD_WORDS));
  const withheld = random.oneIn(4) ? random.pick([...files.keys()].slice(1)) : null;
  const options: ParseOptions = {
    ...optionsFor(random),
    validate: random.oneIn(2),
    // Only ever text, so that no mutant can have a file or a host opened.
    resourceResolver: (_type, _namespace, _publicId, systemId) =>
      systemId !== withheld && files.has(systemId!) ? { stringData: files.get(systemId!) } : null,
  };
  return {
    input: { [name]: files.get(name), withheld, options },
    run: () => checkDocument(random, files.get("document")!, options),
  };
}

function decoders(random: Random): Case {
  const bytes = mutateBytes(random, random.pick(ENCODED));
  return { input: { hex: Buffer.from(bytes).toString("hex") }, run: () => checkDocument(random, bytes, {}) };
}

function xpath(random: Random): Case {
  const expression = mutateText(random, random.pick(seeds.XPATH), seeds.XPATH_WORDS);
  return query(expression, () => select(QUERIED, expression, { namespaces: NAMESPACES, variables: { v: 3 } }));
}

function selectors(random: Random): Case {
  const selector = mutateText(random, random.pick(seeds.SELECTORS), seeds.SELECTOR_WORDS);
  return query(selector, () => QUERIED.querySelectorAll(selector, { namespaces: NAMESPACES }));
}

function query(text: string, evaluate: () => unknown): Case {
  return { input: { query: text }, run: async () => !((await attempt(evaluate)) instanceof Error) };
}

export const TARGETS = [content, internalSubset, externalSubset, decoders, xpath, selectors];
