import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Adapter, CanonicalizeOptions } from "./adapters/adapter";
import { describeException, exceptionName, Failure, show, unimplemented } from "./failure";
import { call, get, has, set } from "./reflect";

/** DOMConfiguration parameters by name, in the order in which they are set. */
export type Parameters = Record<string, unknown>;

/** What came of loading a document. */
export interface Loaded {
  /** Null if the parser gave up. */
  document: unknown;
  /** The first error that the parser reported or threw, warnings aside. */
  error?: string;
}

/** What a parser without parameters is taken to do. */
const PLAIN_PARSER: Parameters = {
  "cdata-sections": true,
  comments: true,
  "element-content-whitespace": true,
  entities: false,
  namespaces: true,
  validate: false,
};

/** A DOM under test. It loads and saves through Load and Save if it can, and through its adapter if not. */
export class Dom {
  readonly implementation: object;
  readonly hasLSParser: boolean;

  constructor(readonly adapter: Adapter) {
    this.implementation = adapter.implementation ?? {};
    this.hasLSParser = has(this.implementation, "createLSParser");
  }

  /** Fails as not implemented unless the parser can work as `parameters` say. */
  requireParameters(parameters: Parameters): void {
    if (this.hasLSParser) return void this.createParser(parameters);
    for (const [name, value] of Object.entries(parameters)) {
      if (PLAIN_PARSER[name] !== value) throw unimplemented(`a parser with ${name} ${show(value)}`);
    }
  }

  canParseWith(parameters: Parameters): boolean {
    try {
      this.requireParameters(parameters);
      return true;
    } catch {
      return false;
    }
  }

  loadFile(file: string, parameters: Parameters): Loaded {
    if (!this.hasLSParser) {
      this.requireParameters(parameters);
      return this.loadPlain(decode(readFileSync(file)));
    }
    return this.load(parameters, (parser) => call(allowExternalFiles(parser), "parseURI", pathToFileURL(file).href));
  }

  /** Reads a document as a DOMParser would, unless `parameters` say otherwise. Any error is a PARSE_ERR. */
  parse(source: string | Uint8Array, parameters: Parameters = {}): unknown {
    let loaded: Loaded;
    if (this.hasLSParser) {
      const input = call(this.implementation, "createLSInput");
      set(input, typeof source === "string" ? "stringData" : "byteStream", source);
      const all = { entities: false, "cdata-sections": true, ...parameters };
      loaded = this.load(all, (parser) => call(parser, "parse", input));
    } else {
      if (typeof source !== "string") throw unimplemented("a parser that reads bytes");
      this.requireParameters(parameters);
      loaded = this.loadPlain(source);
    }
    if (loaded.error === undefined) return loaded.document;
    throw Object.assign(new Error(loaded.error), { code: 81 });
  }

  /** Writes a node with no XML declaration. Only an LSSerializer takes `parameters`. */
  serialize(node: unknown, parameters: Parameters = {}): string {
    if (!has(this.implementation, "createLSSerializer")) {
      if (Object.keys(parameters).length > 0) throw unimplemented("LSSerializer");
      if (!this.adapter.serialize) throw unimplemented("a serializer");
      return this.adapter.serialize(node);
    }
    const serializer = call(this.implementation, "createLSSerializer");
    configure(serializer, { "xml-declaration": false, ...parameters });
    return call(serializer, "writeToString", node) as string;
  }

  serializeToBytes(node: unknown, encoding: string | null, parameters: Parameters = {}): Buffer {
    const serializer = call(this.implementation, "createLSSerializer");
    configure(serializer, parameters);
    const chunks: Buffer[] = [];
    const output = call(this.implementation, "createLSOutput");
    set(output, "encoding", encoding);
    set(output, "byteStream", { write: (chunk: Uint8Array) => void chunks.push(Buffer.from(chunk)) });
    // A failure may be told by an exception or by the result.
    if (!call(serializer, "write", node, output)) throw Object.assign(new Error("write returned false"), { code: 82 });
    return Buffer.concat(chunks);
  }

  canonicalize(node: unknown, options: CanonicalizeOptions = {}): string {
    if (!this.adapter.canonicalize) throw unimplemented("Canonical XML");
    return this.adapter.canonicalize(node, options);
  }

  private createParser(parameters: Parameters): unknown {
    const parser = call(this.implementation, "createLSParser", 1, null);
    configure(parser, parameters);
    return parser;
  }

  private load(parameters: Parameters, read: (parser: unknown) => unknown): Loaded {
    let error: string | undefined;
    const handleError = (reported: unknown): boolean => {
      if (get(reported, "severity") !== 1) error ??= String(get(reported, "message"));
      return true;
    };
    const parser = this.createParser({ "error-handler": { handleError }, ...parameters });
    try {
      const document = read(parser);
      return { document, error };
    } catch (thrown) {
      // Anything but PARSE_ERR is a crash, which must not pass for the refusal of a bad document.
      if (exceptionName(thrown) !== "PARSE_ERR") throw thrown;
      return { document: null, error: error ?? String(get(thrown, "message")) };
    }
  }

  private loadPlain(source: string): Loaded {
    if (!this.adapter.parse) throw unimplemented("a parser");
    let error: string | undefined;
    try {
      const document = this.adapter.parse(source, (message) => (error ??= String(message)));
      return { document, error };
    } catch (thrown) {
      return { document: null, error: describeException(thrown).replace(/^throws /, "") };
    }
  }
}

/** The document, even if the parser had to recover from an error. */
export function documentOf({ document, error }: Loaded): unknown {
  if (document == null) throw new Failure("wrong", "the document loads", error ?? "no document");
  return document;
}

/** The suites rely on external DTDs and entities, which lsdom reads only when told to. */
export function allowExternalFiles(parser: unknown): unknown {
  const config = get(parser, "domConfig");
  if (call(config, "canSetParameter", "external-resources", true)) {
    call(config, "setParameter", "external-resources", true);
  }
  return parser;
}

function configure(owner: unknown, parameters: Parameters): void {
  const config = get(owner, "domConfig");
  for (const [name, value] of Object.entries(parameters)) {
    if (!call(config, "canSetParameter", name, value)) throw unimplemented(`the parameter ${name} ${show(value)}`);
    call(config, "setParameter", name, value);
  }
}

/** Decodes a file for a parser that takes only strings. What goes wrong here is not the parser's fault. */
function decode(bytes: Buffer): string {
  const head = bytes.toString("latin1", 0, 200);
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1] ?? "utf-8";
  const encoding = head.startsWith("\xff\xfe") ? "utf-16le" : head.startsWith("\xfe\xff") ? "utf-16be" : declared;
  // To TextDecoder, this label means windows-1252.
  if (/^iso-8859-1$/i.test(encoding)) return bytes.toString("latin1");
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw unimplemented("a parser that reads bytes");
  }
}
