import { expect } from "chai";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { IOError } from "./io-error";
import { openResource, openResourceAsync, writeResource } from "./resources";

// In a thread of its own, since the client under test blocks this one.
const SERVER = `
const puts = [];
let sent = 0;
const redirect = (location) => (_, response) => response.writeHead(307, { location }).end();
const routes = {
  "/doc": (_, response) => {
    response.writeHead(200, { "content-type": 'Text/XML; a="; charset=no"; Charset="latin1"', "content-length": 4 });
    response.end("<a/>");
  },
  "/gzip": (_, response) => {
    response.setHeader("content-encoding", "gzip").end(require("node:zlib").gzipSync("<a/>"));
  },
  "/moved": redirect("/doc"),
  "/loop": redirect("/loop"),
  "/to-file": redirect("file:///no-such-file.xml"),
  "/to-put": redirect("/put"),
  "/who": (request, response) => response.end(request.headers.authorization),
  "/silent": () => {},
  "/drip": (_, response) => {
    const timer = setInterval(() => response.write(" "), 20);
    response.on("close", () => clearInterval(timer));
  },
  "/cut": (_, response) => response.writeHead(200, { "content-length": 99 }).write("<a>", () => response.destroy()),
  "/endless": (_, response) => {
    sent = 0;
    const fill = () => { do sent += 65536; while (response.write(Buffer.alloc(65536))); };
    response.on("drain", fill);
    fill();
  },
  "/sent": (_, response) => response.end(String(sent)),
  "/put": async (request, response) => {
    puts.push([request.method, request.headers["content-type"], Buffer.concat(await request.toArray()).toString()]);
    response.writeHead(204).end();
  },
  "/puts": (_, response) => response.end(JSON.stringify(puts.splice(0))),
};
const server = require("node:http").createServer((request, response) => {
  (routes[request.url] ?? (() => response.writeHead(404).end()))(request, response);
});
server.listen(0, "127.0.0.1", () => require("node:worker_threads").parentPort.postMessage(server.address().port));
`;

const PATIENT = 30_000;

describe("HTTP", () => {
  let server, base;
  before(async () => {
    server = new Worker(SERVER, { eval: true, execArgv: [] });
    base = `http://127.0.0.1:${(await once(server, "message"))[0]}`;
  });
  after(() => server.terminate());

  const ask = async (route) => (await fetch(base + route)).json();

  const CLIENTS = {
    blocking: async (uri, timeout) => openResource(uri, timeout),
    asynchronous: (uri, timeout) => openResourceAsync(uri, timeout, new AbortController().signal),
  };
  for (const [mode, open] of Object.entries(CLIENTS)) {
    describe(`${mode} GET`, () => {
      async function read(uri, timeout = PATIENT) {
        const resource = await open(uri, timeout);
        let text = "";
        for await (const chunk of resource.body) text += Buffer.from(chunk);
        return { ...resource, text };
      }

      async function failureOf(route, timeout = PATIENT) {
        const error = await read(base + route, timeout).catch((error) => error);
        expect(error).to.be.instanceOf(IOError);
        return error.message;
      }

      it("follows a redirect, and describes the response", async () => {
        const described = { uri: `${base}/doc`, mediaType: "text/xml", charset: "latin1", size: 4, text: "<a/>" };
        expect(await read(`${base}/moved`)).to.include(described);
      });

      it("decompresses", async () => {
        expect(await read(`${base}/gzip`, 0)).to.include({ text: "<a/>", size: null, mediaType: null });
      });

      it("sends a URL's credentials, and keeps them out of the result", async () => {
        const result = await read(`${base.replace("//", "//me:p%40ss@")}/who`);
        expect(result).to.include({ uri: `${base}/who`, text: `Basic ${btoa("me:p@ss")}` });
      });

      it("reports a failed status, a cut-off body and bad redirects", async () => {
        expect(await failureOf("/none")).to.equal(`cannot read ${base}/none: the server answered 404 Not Found`);
        expect(await failureOf("/cut")).to.include("closed early");
        expect(await failureOf("/loop")).to.include("redirect");
        expect(await failureOf("/to-file")).to.match(/HTTP\(S\)/);
      });

      it("gives up on a server that is silent, or never finishes", async () => {
        for (const route of ["/silent", "/drip"])
          expect(await failureOf(route, 300)).to.include("timed out after 300 ms");
      });

      it("lets an endless response get only so far ahead", async () => {
        const { body } = await open(`${base}/endless`, PATIENT);
        for await (const chunk of body) {
          expect(chunk).to.not.be.empty;
          await sleep(300);
          expect(await ask("/sent")).to.be.below(32e6);
          break;
        }
      });
    });
  }

  it("ends an asynchronous GET with the reason for aborting it", async () => {
    const controller = new AbortController();
    const opening = openResourceAsync(`${base}/silent`, PATIENT, controller.signal);
    controller.abort("enough");
    expect(await opening.catch((error) => error)).to.equal("enough");
  });

  it("sends a PUT, also through a redirect", async () => {
    const reused = Buffer.alloc(2);
    writeResource(`${base}/to-put`, "application/xml", PATIENT, (write) => {
      for (const text of ["<a", "/>"]) write(reused.fill(text));
    });
    expect(await ask("/puts")).to.deep.equal([["PUT", "application/xml", "<a/>"]]);
  });

  it("sends nothing if the producer throws", async () => {
    const produce = (write) => {
      write(Buffer.from("<a>"));
      throw new Error("no");
    };
    expect(() => writeResource(`${base}/put`, "application/xml", PATIENT, produce)).to.throw("no");
    expect(await ask("/puts")).to.deep.equal([]);
  });

  it("reports a PUT that is refused", () => {
    expect(() => writeResource(`${base}/none`, "text/xml", PATIENT, () => {})).to.throw(IOError, /cannot write .* 404/);
  });
});
