import { assert } from "chai";
import { parse, select } from "../../lib/index";
import { checkDocument } from "./checks";
import { Random } from "./random";
import * as seeds from "./seeds";

// A seed that is refused as it stands would have its mutants stop at that fault, and test nothing after it.
describe("the fuzzer's seeds", () => {
  it("are well-formed", async () => {
    for (const source of [...seeds.CONTENT, Buffer.from(seeds.ISO_2022_JP, "latin1")]) {
      assert.isTrue(await checkDocument(new Random(1), source, {}), String(source));
    }
  });

  it("are valid if they have a DTD", async () => {
    const files = seeds.WITH_EXTERNAL_SUBSET;
    const resourceResolver = (_type, _namespace, _publicId, systemId) => ({ stringData: files[systemId] });
    for (const source of [...seeds.WITH_INTERNAL_SUBSET, files.document]) {
      assert.isTrue(await checkDocument(new Random(1), source, { validate: true, resourceResolver }), source);
    }
  });

  it("are queries that can be evaluated", () => {
    const doc = parse(seeds.CONTENT[0]);
    const namespaces = { u: "urn:unit" };
    for (const it of seeds.XPATH) assert.doesNotThrow(() => select(doc, it, { namespaces, variables: { v: 3 } }));
    for (const it of seeds.SELECTORS) assert.doesNotThrow(() => doc.querySelectorAll(it, { namespaces }));
  });
});
