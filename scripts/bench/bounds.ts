// The tasks that hold lsdom to a bound of its own.
import assert from "node:assert/strict";
import fs from "node:fs";
import type { Element, Node } from "../../lib/index";
import { sample, settle, timed, type Times } from "./clock";
import { API, generate, REGISTRY } from "./inputs";
import { open, requireLsdom } from "./libraries";
import type { Measured, Task } from "./task";

const GROWTH_BYTES = 1e6;
const STREAM_BYTES = 1e9;

/** Ten small trees are alive at once, so that the collector has as much to do for them as for the large one. */
export async function measureGrowth({ runs }: Task): Promise<Measured[]> {
  const library = await open("lsdom");
  const [small, large] = [1, 10].map((factor) => Buffer.concat([...generate(REGISTRY, factor * GROWTH_BYTES)]));
  const samples = await sample(runs, () => {
    const times: Times = new Map();
    for (const [size, sources] of Object.entries({ small: Array<Buffer>(10).fill(small), large: [large] })) {
      const bytes = sources.length * sources[0].length;
      const [load, trees] = timed(() => sources.map(library.load).filter(library.visit));
      settle();
      const [save] = timed(() => trees.map(library.save));
      times.set(`load ${size}`, load / bytes).set(`save ${size}`, save / bytes);
    }
    return times;
  });
  return ["load", "save"].map((input) => ({
    row: "growth",
    input,
    samples: samples.get(`${input} large`)!.map((time, run) => (10 * time) / samples.get(`${input} small`)![run]),
  }));
}

/** The same order every time, and far from the given one. */
export function scattered<T>(items: T[]): T[] {
  const keyed = items.map((item, i) => ({ item, key: Math.imul(i, 0x9e3779b1) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Queries whose large results must be put into document order, beside the load of their document. */
export async function measureOrder({ path, runs }: Task): Promise<Measured[]> {
  const { parse, select } = requireLsdom();
  const bytes = fs.readFileSync(path!);
  const samples = await sample(runs, () => {
    const [load, document] = timed(() => parse(bytes));
    const times: Times = new Map([["load", load]]);
    settle();
    for (const query of ["//name", "//name/..", "//name | //ptype"]) {
      const [time, nodes] = timed(() => select<Node[]>(document, query));
      assert.ok(nodes.length > 10_000);
      times.set(`\`${query}\``, time);
    }
    const elements = select<Node[]>(document, "//*");
    const variables = { nodes: scattered(elements) };
    const [time, sorted] = timed(() => select<Node[]>(document, "$nodes", { variables }));
    assert.ok(elements.every((element, i) => element === sorted[i]));
    return times.set("sort all elements into document order", time);
  });
  return [...samples].map(([input, samples]) => ({ row: "order", input, samples }));
}

function peakResidentBytes(): number {
  // On Linux, maxRSS starts from the size of the parent process.
  if (process.platform !== "linux") return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))![1]) * 1024;
}

/** The stream is made as it is read, in the same process, so the figures include making it. */
export async function measureStream(): Promise<Measured[]> {
  const { parseStream, LSParserFilter } = requireLsdom();
  let written = 0;
  let seen = 0;
  async function* source(): AsyncGenerator<Uint8Array> {
    yield* generate({ ...API, record: () => API.record(written++) }, STREAM_BYTES);
  }

  const start = performance.now();
  const document = await parseStream(source(), {
    filter(node) {
      if (node.nodeName !== "method") return LSParserFilter.FILTER_ACCEPT;
      assert.equal((node as Element).getAttribute("name"), `read_${seen++}`);
      return LSParserFilter.FILTER_REJECT;
    },
  });
  const time = performance.now() - start;
  assert.equal(seen, written);
  assert.equal(document.getElementsByTagName("*").length, 1);
  const input = `${STREAM_BYTES / 1e9} GB, ${seen.toLocaleString("en")} records`;
  return [
    { row: "stream", input, samples: [peakResidentBytes() / 1e6] },
    { row: "stream-time", input, samples: [time] },
  ];
}
