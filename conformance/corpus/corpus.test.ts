import { expect } from "chai";
import { Script } from "node:vm";
import { quote } from "./declare";
import { satisfies } from "./expectation";
import { corpus } from "./index";

describe("the corpus", () => {
  const cases = corpus();

  it("gives each case an id of its own", () => {
    const ids = cases.map(({ id }) => id);
    expect(ids.filter((id, index) => ids.indexOf(id) !== index)).to.eql([]);
  });

  it("has code that can be printed and pasted, with a last line that stands by itself", () => {
    for (const { id, code = "" } of cases) {
      expect(code, id).to.match(/^[ -~\n]+$/);
      expect(() => [code, code.split("\n").at(-1)!].map((source) => new Script(source)), id).not.to.throw();
    }
  });

  it("quotes a string as JavaScript that gives it back", () => {
    for (const text of ['"', "'", `"'`, '\\"', "\0\u2028\ud800"])
      expect(new Script(quote(text)).runInThisContext()).to.equal(text);
  });
});

describe("an expectation of the same XML", () => {
  const accepts = (value: unknown) =>
    satisfies({ value }, { xml: '<r xmlns="urn:a" xmlns:b="urn:b" b:x="1" y="2">t&#13;</r>' });

  it("accepts any prefixes, order and escapes", () => {
    expect(accepts("<NS1:r y='2' ns2:x='1' xmlns:ns2='urn:b' xmlns:NS1='urn:a'><![CDATA[t]]>&#xD;</NS1:r>")).to.be.true;
  });

  it("refuses other namespaces, other text, and what is not well-formed", () => {
    expect(accepts('<r xmlns:b="urn:b" b:x="1" y="2">t&#13;</r>')).to.be.false;
    expect(accepts('<r xmlns="urn:a" x="1" y="2">t&#13;</r>')).to.be.false;
    expect(accepts('<r xmlns="urn:a" xmlns:b="urn:b" b:x="1" y="2">t\r</r>')).to.be.false;
    expect(accepts('<r xmlns="urn:a" b:x="1" y="2">t&#13;</r>')).to.be.false;
    expect(accepts(undefined)).to.be.false;
  });
});
