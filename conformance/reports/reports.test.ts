import { expect } from "chai";
import { JSDOM } from "jsdom";
import { join } from "node:path";
import { applyBaseline, formatReport, readBaseline, type Report } from "../index";
import sample from "../samples/report-v1.json";

const report = sample as Report;
const againstBaseline = applyBaseline(report, readBaseline(join(__dirname, "../samples/baseline-v1.json")));

const MARKUP = `</pre></title>]]>"'><script>alert(1)</script>&amp;`;
const TEXT = `${MARKUP}\0\x1b[2J\ud800`;
const SHOWN = `${MARKUP}\\u0000\\u001b[2J\\ud800`;
const awkward: Report = {
  version: 1,
  doms: [{ specifier: TEXT, name: TEXT, version: TEXT }],
  cases: [
    {
      id: TEXT,
      area: TEXT,
      title: TEXT,
      code: TEXT,
      note: TEXT,
      section: { title: TEXT, url: "javascript:alert(1)" },
      results: [{ verdict: "wrong", expected: TEXT, actual: TEXT, code: TEXT }],
    },
  ],
};

const open = (source: string, contentType: string) => new JSDOM(source, { contentType }).window.document;
const all = (document, selector: string) => [...document.querySelectorAll(selector)];

describe("the text report", () => {
  it("shows what is wrong with its code, and counts the rest", () => {
    const text = formatReport(report);
    expect(text).to.contain("old-dom: wrong: domts/level1/core/broken\n  Is wrong\n      name = node.nodeName;\n");
    expect(text).to.contain("1  needs LSSerializer").and.not.contain("pretty/missing");
    expect(text).to.match(/old-dom 1.2.3: 5 cases: 2 pass, 1 wrong, 1 follows WHATWG, 1 not implemented\n$/);
    expect(formatReport(report, "text", { verbose: true })).to.contain("not implemented: pretty/missing");
  });

  it("shows every change against a baseline, and nothing else", () => {
    const text = formatReport(againstBaseline);
    expect(text).to.contain("fixed: lookup/mended").and.contain("pretty/missing").and.not.contain("lookup/known");
    expect(text).to.contain("against the baseline: 2 new, 1 fixed");
  });

  it("passes no control character on to the terminal", () => {
    expect(formatReport(awkward)).to.contain(SHOWN).and.not.contain("\x1b");
  });
});

describe("the JSON report", () => {
  it("is the report of version 1", () => {
    expect(JSON.parse(formatReport(report, "json"))).to.eql(sample);
  });
});

describe("the JUnit report", () => {
  it("fails what fails the run, and skips what is known", () => {
    const document = open(formatReport(againstBaseline, "junit"), "text/xml");
    expect(["tests", "failures", "skipped"].map((name) => document.documentElement.getAttribute(name))).to.eql([
      "5",
      "3",
      "1",
    ]);
    expect(all(document, "failure").map((each) => each.getAttribute("type"))).to.eql([
      "fixed",
      "unimplemented",
      "wrong",
    ]);
    expect(all(document, "skipped").map((each) => each.parentNode.getAttribute("name"))).to.eql(["lookup/known"]);
  });

  it("keeps text as text", () => {
    const document = open(formatReport(awkward, "junit"), "text/xml");
    expect(all(document, "*").map(({ nodeName }) => nodeName)).to.eql([
      "testsuites",
      "testsuite",
      "testcase",
      "failure",
    ]);
    expect(all(document, "testcase")[0].getAttribute("name")).to.equal(SHOWN);
  });
});

describe("the HTML report", () => {
  it("is a matrix of areas that opens into cases", () => {
    const document = open(formatReport(report, "html"), "text/html");
    expect(all(document, ".area > summary").map(({ textContent }) => textContent)).to.eql([
      "lookup2 of 3",
      "pretty0 of 1",
      "domts/level1/core0 of 11 wrong",
    ]);
    const known = document.getElementById("lookup/known")!;
    expect(all(known, "pre, code").map(({ textContent }) => textContent)).to.eql(["3;", "null", '"p"']);
    expect(all(known, "a")[0].href).to.equal(report.cases[2].section.url);
  });

  it("keeps text as text, and links only to the web", () => {
    const document = open(formatReport(awkward, "html"), "text/html");
    expect(all(document, "script, a, [src], link")).to.eql([]);
    expect(all(document, ".case pre, .case code").map(({ textContent }) => textContent)).to.eql(Array(4).fill(SHOWN));
  });
});
