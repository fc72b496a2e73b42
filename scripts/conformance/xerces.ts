// An adapter for Xerces-J, so that a DOM which shares nothing with this project can run the very same cases.
//
// XercesBridge.java is at the other end of two named pipes. Either side sends a line "call OBJECT METHOD ARG...",
// and answers calls itself until it reads "return VALUE" or "throw CODE MESSAGE". A value is n (null), t, f,
// iNUMBER, sHEX (UTF-16), bHEX (bytes), oID:CLASS (a Java object) or cID:KIND (a JavaScript object).
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Adapter } from "../../conformance/index";
import { call, get } from "../../conformance/reflect";

const JAR = process.env.XERCES_JAR ?? "/usr/share/java/xercesImpl.jar";
const SECURITY = "java.xml.crypto/com.sun.org.apache.xml.internal.security";

function connect(): number[] {
  // Opening a pipe waits for the other end, so find out first whether there will be one.
  execFileSync("java", ["-cp", JAR, "org.apache.xerces.impl.Version"]);
  const folder = mkdtempSync(join(tmpdir(), "xerces-"));
  const pipes = [join(folder, "to-java"), join(folder, "from-java")];
  execFileSync("mkfifo", pipes);
  const exports = [SECURITY, `${SECURITY}.c14n`].map((name) => `--add-exports=${name}=ALL-UNNAMED`);
  spawn("java", ["-cp", JAR, ...exports, join(__dirname, "XercesBridge.java"), ...pipes], { stdio: "ignore" });
  const descriptors = [openSync(pipes[0], "w"), openSync(pipes[1], "r")];
  rmSync(folder, { recursive: true });
  return descriptors;
}

const [toJava, fromJava] = connect();
const chunk = Buffer.alloc(1 << 16);
const objectsByToken = new Map<string, object>();
const tokensByObject = new Map<object, string>();
const prototypes = new Map<string, object>();

function readLine(): string[] {
  let line = "";
  while (!line.endsWith("\n")) {
    const length = readSync(fromJava, chunk);
    if (length === 0) throw new Error("Java has ended");
    line += chunk.toString("latin1", 0, length);
  }
  return line.trim().split(" ");
}

function send(...words: string[]): void {
  writeFileSync(toJava, `${words.join(" ")}\n`);
}

function receive(): unknown {
  for (;;) {
    const [kind, first, second, ...rest] = readLine();
    if (kind === "return") return decode(first);
    if (kind === "throw") throw Object.assign(new Error(String(decode(second))), { code: decode(first) });
    try {
      const callback = decode(first);
      const args = rest.map(decode);
      send(
        "return",
        encode(second === "getWhatToShow" ? Number(get(callback, "whatToShow")) | 0 : call(callback, second, ...args)),
      );
    } catch {
      send("throw");
    }
  }
}

function encode(value: unknown): string {
  if (value == null) return "n";
  if (typeof value === "boolean") return value ? "t" : "f";
  if (typeof value === "number") return `i${value}`;
  if (typeof value === "string") return `s${Buffer.from(value, "utf16le").swap16().toString("hex")}`;
  if (value instanceof Uint8Array) return `b${Buffer.from(value).toString("hex")}`;
  if (Array.isArray(value)) return encode(value.join(""));
  if (!tokensByObject.has(value)) {
    const kind = ["handleError", "resolveResource"].find((method) => method in (value as object));
    const token = `c${tokensByObject.size}:${kind}`;
    tokensByObject.set(value, token);
    objectsByToken.set(token, value);
  }
  return tokensByObject.get(value)!;
}

function decode(token: string): unknown {
  const [kind, body] = [token[0], token.slice(1)];
  if (kind === "n") return null;
  if (kind === "t" || kind === "f") return kind === "t";
  if (kind === "i") return Number(body);
  if (kind === "b") return Buffer.from(body, "hex");
  if (kind === "s") return Buffer.from(body, "hex").swap16().toString("utf16le");
  if (!objectsByToken.has(token)) {
    const [id, className] = body.split(":");
    if (!prototypes.has(className)) prototypes.set(className, createPrototype(id));
    const object = Object.create(prototypes.get(className)!);
    objectsByToken.set(token, object);
    tokensByObject.set(object, `o${id}`);
  }
  return objectsByToken.get(token);
}

/** Turns Java's getters and setters back into the attributes of the IDL. */
function createPrototype(id: string): object {
  send("members", id);
  const signatures = new Set(String(receive()).split(" "));
  const method = (name: string) =>
    function (this: object, ...args: unknown[]): unknown {
      send("call", encode(this).slice(1), name, ...args.map(encode));
      return receive();
    };
  const prototype = {};
  for (const signature of signatures) {
    const name = signature.split("/")[0];
    const [, prefix, rest] = /^(get|is)(\w+)\/0$/.exec(signature) ?? [];
    const attribute = prefix === "get" ? rest[0].toLowerCase() + rest.slice(1) : name;
    const setter = signatures.has(`set${rest}/1`) ? method(`set${rest}`) : undefined;
    const descriptor = prefix ? { get: method(name), set: setter } : { value: method(name) };
    Object.defineProperty(prototype, attribute, { ...descriptor, configurable: true });
  }
  return prototype;
}

const ALGORITHMS = {
  c14n: ["http://www.w3.org/TR/2001/REC-xml-c14n-20010315", "#WithComments"],
  c14n11: ["http://www.w3.org/2006/12/xml-c14n11", "#WithComments"],
  exclusive: ["http://www.w3.org/2001/10/xml-exc-c14n#", "WithComments"],
};

const root = receive();

export default {
  name: "Xerces-J",
  implementation: get(root, "implementation") as object,
  registry: { newInstance: () => call(root, "newRegistry") },
  canonicalize(node, { algorithm = "c14n", comments, inclusivePrefixes, subset }) {
    if (subset) throw new Error("subsets are not bridged");
    const [uri, withComments] = ALGORITHMS[algorithm];
    return call(
      root,
      "canonicalize",
      node,
      comments ? uri + withComments : uri,
      inclusivePrefixes?.join(" "),
    ) as string;
  },
} satisfies Adapter;
