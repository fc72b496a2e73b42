import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Adapter, CanonicalizeOptions } from "./adapters/adapter";
import { exceptionName, Failure, show, unimplemented } from "./failure";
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

const [PARSE_ERR, SERIALIZE_ERR] = [81, 82];
const SEVERITY_WARNING = 1;

class FirstError {
  message: string | undefined;

  handleError(error: unknown): boolean {
    if (get(error, "severity") !== SEVERITY_WARNING) this.message ??= messageOf(error);
    return true;
  }
}

function messageOf(error: unknown): string {
  return String(has(error, "message") ? get(error, "message") : error);
}

function exception(code: number, message: string): Error {
  return Object.assign(new Error(message), { code });
}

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
    throw exception(PARSE_ERR, loaded.error);
  }

  /** Writes a node with no XML declaration. Any error is a SERIALIZE_ERR. */
  serialize(node: unknown, parameters: Parameters = {}): string {
    if (has(this.implementation, "createLSSerializer")) {
      const all = { "xml-declaration": false, ...parameters };
      return this.save(all, (serializer) => call(serializer, "writeToString", node)) as string;
    }
    if (Object.keys(parameters).length > 0) throw unimplemented("LSSerializer");
    if (!this.adapter.serialize) throw unimplemented("a serializer");
    try {
      return this.adapter.serialize(node);
    } catch (thrown) {
      throw exception(SERIALIZE_ERR, messageOf(thrown));
    }
  }

  serializeToBytes(node: unknown, encoding: string | null, parameters: Parameters = {}): Uint8Array {
    const chunks: Buffer[] = [];
    this.save(parameters, (serializer) => {
      const output = call(this.implementation, "createLSOutput");
      set(output, "encoding", encoding);
      set(output, "byteStream", { write: (chunk: Uint8Array) => void chunks.push(Buffer.from(chunk)) });
      return call(serializer, "write", node, output);
    });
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
    const handler = new FirstError();
    const parser = this.createParser({ "error-handler": handler, ...parameters });
    try {
      const document = read(parser);
      return { document, error: handler.message };
    } catch (thrown) {
      // Anything but PARSE_ERR is a crash, which must not pass for the refusal of a bad document.
      if (exceptionName(thrown) !== "PARSE_ERR") throw thrown;
      return { document: null, error: handler.message ?? messageOf(thrown) };
    }
  }

  /** The standard has three ways to tell of a failure: an exception, the handler and the result. Any will do. */
  private save(parameters: Parameters, write: (serializer: unknown) => unknown): unknown {
    const handler = new FirstError();
    const serializer = call(this.implementation, "createLSSerializer");
    configure(serializer, { "error-handler": handler, ...parameters });
    const result = write(serializer);
    if (handler.message === undefined && result !== false) return result;
    throw exception(SERIALIZE_ERR, handler.message ?? "write returned false");
  }

  private loadPlain(source: string): Loaded {
    if (!this.adapter.parse) throw unimplemented("a parser");
    let error: string | undefined;
    try {
      const document = this.adapter.parse(source, (message) => (error ??= String(message)));
      return { document, error };
    } catch (thrown) {
      return { document: null, error: messageOf(thrown) };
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

export function configure(owner: unknown, parameters: Parameters): void {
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
