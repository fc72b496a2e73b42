// These would overflow the stack, or take hours, if a walk recursed or were quadratic.
import { expect } from "chai";
import { parse, select, XPathException } from "../index";

const MANY = 100_000;

describe("a large XPath expression", () => {
  const doc = parse("<a><a/></a>");
  const nested = (open, close, depth) => `${open.repeat(depth)}1${close.repeat(depth)}`;

  it("is refused past the nesting limit, with the place and the cure", () => {
    expect(select(doc, nested("(", ")", 200))).to.equal(1);
    for (const [open, close] of ["()", ["a[", "]"], ["not(", ")"]]) {
      expect(() => select(doc, nested(open, close, MANY)))
        .to.throw(XPathException, /maxNesting, which is 200 \(raise that option of select or createExpression/)
        .with.property("position", 201 * open.length);
    }
  });

  it("takes another limit", () => {
    const deep = nested("(", ")", 300);
    expect(select(doc, deep, { maxNesting: 300 })).to.equal(1);
    expect(doc.createExpression(deep, null, { maxNesting: 300 }).evaluate(doc).numberValue).to.equal(1);
    expect(() => doc.evaluate(deep, doc)).to.throw("maxNesting");
    expect(() => select(doc, "1", { maxNesting: 401 })).to.throw(RangeError, "from 1 to 400");
  });

  it("counts an operator inside another as a level", () => {
    for (const [open, close] of [
      ["0 or 1 and 1 = 1 + 1 * (", ")"],
      ["(", ") * 1 + 1 = 1 and 1 or 0"],
    ]) {
      expect(select(doc, nested(open, close, 30))).to.be.a("boolean");
      expect(() => select(doc, nested(open, close, 50))).to.throw(XPathException, "maxNesting");
    }
  });

  it("fits the stack at the highest limit", () => {
    const options = { maxNesting: 400 };
    expect(select(doc, nested("/a/ancestor-or-self::a[", "]", 400), options)).to.have.length(1);
    expect(select(doc, nested("concat(", ", '')", 400), options)).to.equal("1");
  });

  it("may be a chain of any length", () => {
    const chain = (operand, operator) =>
      Array(MANY / 2)
        .fill(operand)
        .join(operator);
    expect(select(doc, chain("1", "+"))).to.equal(MANY / 2);
    expect(select(doc, chain("1", "="))).to.equal(true);
    expect(select(doc, chain("b", " or "))).to.equal(false);
    expect(select(doc, chain("a", "|"))).to.have.length(1);
    expect(select(doc, chain("a/..", "/"))).to.have.length(1);
    expect(select(doc, `a${chain("[1]", "")}`)).to.have.length(1);
    expect(select(doc, `${chain("-", "")}1`)).to.equal(1);
    expect(select(doc, `concat(${chain("1", ",")})`)).to.have.length(MANY / 2);
  });

  it("may hold a string of any length", () => {
    expect(select(doc, `starts-with('${"я".repeat(20_000_000)}', 'я')`)).to.equal(true);
  });

  it("is not exponential in its predicates", () => {
    const siblings = parse(`<r>${"<a/>".repeat(10)}</r>`);
    expect(select(siblings, `//a[${"../a[".repeat(40)}b${"]".repeat(41)}`)).to.eql([]);
  });
});

describe("XPath on a large tree", () => {
  function counts(doc, cases) {
    for (const [expression, expected] of Object.entries(cases)) {
      expect(select(doc, expression).length, expression).to.equal(expected);
    }
  }

  it("is linear in its depth", () => {
    const doc = parse(`<r xml:lang="en">${"<a>".repeat(MANY)}x${"</a>".repeat(MANY)}<z/></r>`, { maxDepth: Infinity });
    counts(doc, {
      "//a//a": MANY - 1,
      "//a/.. | //text()": MANY + 1,
      "//a/ancestor::a": MANY - 1,
      "//a/following::*": 1,
      "//a/preceding::*": 0,
      "//z/preceding::*": MANY,
      "//a[lang('en')][/r][ancestor::r][.//*]": MANY - 1,
      "//a[(a | ..)[2]]": MANY - 1,
      "//a[not(*)]/namespace::*": 1,
      "/r[. = 'x']": 1,
    });
  });

  it("is linear in its width", () => {
    const doc = parse(`<r>${Array.from({ length: MANY }, (_, i) => `<a n="${i}" to="${2 * i}"/>`).join("")}</r>`);
    counts(doc, {
      "//a/following-sibling::a": MANY - 1,
      "//a/preceding-sibling::a[1]": MANY - 1,
      "//a[following-sibling::a[@n = 70]]": 70,
      "//a/preceding-sibling::a[@n mod 1000 = 0][1]": MANY / 1000,
      "//a[(following::a[1] | .)[2]]": MANY - 1,
      "//a[@to = //a/@n]": MANY / 2,
      "//a[position() = count(//a)]": 1,
    });
  });

  it("sorts the many attributes of one element", () => {
    const doc = parse(`<r ${Array.from({ length: MANY / 2 }, (_, i) => `a${i}="${i % 2}"`).join(" ")}/>`);
    const sorted = select(doc, "//@*[. = 1] | //@*[. = 0]");
    expect(sorted.filter((attr, i) => attr.name === `a${i}`).length).to.equal(MANY / 2);
  });
});
