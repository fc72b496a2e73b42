import { expect } from "chai";
import { restoreClassNames } from "./class-names";

describe("restoreClassNames", () => {
  it("names renamed classes as in the source, and leaves what they refer to", () => {
    const bundle = `
      var Text = class _Text { static first = new _Text(); copy() { return new _Text(); } };
      var Text2 = class extends Text {};
      var Utf82 = class _Utf8 extends Text2 { static self() { return _Utf8; } };
      var Level3 = class {};
      return { Text, Text2, Utf82, Level3 };`;
    const sources = ["class Text {}", "class Text {} class Utf8 {} class Level3 {}"];
    const classes = new Function(restoreClassNames(bundle, sources))();

    expect(Object.values(classes).map((each) => each.name)).to.deep.equal(["Text", "Text", "Utf8", "Level3"]);
    expect(classes.Text.first).to.be.instanceOf(classes.Text);
    expect(new classes.Utf82().copy().constructor).to.equal(classes.Text);
    expect(Object.getPrototypeOf(classes.Text2)).to.equal(classes.Text);
    expect(classes.Utf82.self()).to.equal(classes.Utf82);
  });
});
