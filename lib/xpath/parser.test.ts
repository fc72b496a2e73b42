import { expect } from "chai";
import fc from "fast-check";
import { DOMException, parse, select, XPathException } from "../index";

const doc = parse("<a><a/></a>");

describe("a faulty XPath expression", () => {
  const cases = [
    ["", 1, "expected an expression but found the end"],
    ["a[1", 4, `expected "]"`],
    ["a/", 3, "expected a step"],
    ["///a", 3, "expected a step"],
    ["a b", 3, `expected an operator or the end but found "b"`],
    ["1e3", 2, `found "e3"`],
    ["a = 'b", 5, "the string is not closed"],
    ["a # b", 3, `unexpected "#"`],
    ["a : b", 3, `unexpected ":"`],
    [".[1]", 2, `found "["`],
    ["up::a", 1, `there is no axis "up"`],
    ["a/count(b)", 3, "expected a step"],
    ["@name()", 2, "expected a name or a node type"],
    ["text('a')", 6, `expected ")"`],
    ["1 + matches(a, 'b')", 5, `XPath 1.0 has no function "matches"`],
    ["not()", 1, "not() takes 1 argument, not 0"],
    ["concat('a')", 1, "takes 2 or more arguments, not 1"],
    ["concat('a',)", 12, "expected an expression"],
    ["count('a')", 7, "count() needs a node-set, not a string"],
    ["a | 1", 5, `"|" needs a node-set, not a number`],
    ["true()/a", 1, "not a boolean"],
    ["'a'[1]", 1, "a predicate needs a node-set"],
  ];
  for (const [expression, position, message] of cases) {
    it(`names the fault in ${JSON.stringify(expression)}`, () => {
      expect(() => select(doc, expression))
        .to.throw(XPathException, message)
        .that.includes({ code: 51, position })
        .and.has.property("message")
        .that.contains(`at position ${position} of`);
    });
  }

  it("names a prefix that is not bound", () => {
    expect(() => select(doc, "a/svg:g"))
      .to.throw(DOMException, `the prefix "svg" is not bound to a namespace, at position 3`)
      .with.property("code", 14);
  });

  it("gets no error but ours, whatever its tokens", () => {
    const token = fc.constantFrom(
      ..."a * / // . .. @ :: [ ] ( ) , | - 1 'x' or = $v self id text last".split(" "),
      " ",
    );
    const property = fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
      try {
        select(doc, tokens.join(""), { variables: { v: doc } });
      } catch (error) {
        expect(error).to.be.instanceOf(XPathException);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
