// parse5, held to our limits.

import type { DefaultTreeAdapterMap, DefaultTreeAdapterTypes as Tree, Token, TreeAdapter } from "parse5";
import { Budget, BYTES, EXPANSION_PER_NODE } from "../config/limits";
import type { Settings } from "../config/settings";
import { LSException } from "../errors/ls-exception";
import { Reporter } from "../errors/reporter";

/** Roughly what parse5 holds while it works, in bytes: it builds strings by the character, and places are objects. */
const HELD = { character: 32, node: 700, attribute: 250 };

/** parse5 takes call frames for each template that is still open at the end of the input. */
const MOST_TEMPLATES = 500;

/** The members of parse5 7's tokenizer that `findDuplicatesBySet` needs. */
interface TokenizerInternals {
  currentToken: Token.TagToken;
  currentAttr: Token.Attribute;
  _leaveAttrName(): void;
}

/** Parses a document; or, given the namespace and name of an element, content for it. */
export function parseHtml(
  text: string,
  settings: Settings,
  locates: boolean,
  context?: [namespace: string, name: string],
): Tree.ParentNode {
  const { Parser, defaultTreeAdapter } = require("parse5") as typeof import("parse5");
  const reporter = new Reporter(LSException.PARSE_ERR, settings.errorHandler);
  const budget = new Budget(settings, reporter);
  const treeAdapter = limited(defaultTreeAdapter, budget, settings.maxDepth, reporter);
  const options = { treeAdapter, sourceCodeLocationInfo: locates, scriptingEnabled: false };
  const element =
    context && defaultTreeAdapter.createElement(context[1], context[0] as Tree.Element["namespaceURI"], []);
  const parser = element ? Parser.getFragmentParser(element, options) : new Parser(options);
  const { preprocessor } = parser.tokenizer;
  reporter.surroundings = () => ({
    place: { uri: null, line: preprocessor.line, column: Math.max(preprocessor.col, 1) },
  });
  findDuplicatesBySet(parser.tokenizer as unknown as TokenizerInternals, budget);
  parser._adoptNodes = moveChildren;

  budget.read(text.length);
  budget.keep(text.length * HELD.character);
  parser.tokenizer.write(text, true);
  // The content of a fragment ends up in a stand-in root element.
  return element ? (parser.document.childNodes[0] as Tree.Element) : parser.document;
}

type Adapter = TreeAdapter<DefaultTreeAdapterMap>;

function limited(plain: Adapter, budget: Budget, maxDepth: number, reporter: Reporter): Adapter {
  let depth = 0;
  let templates = 0;
  const adopted = new Map<Tree.Element, Set<string>>();
  const keeping = <Made>(node: Made): Made => (budget.keep(HELD.node), node);
  const adapter: Adapter = {
    ...plain,
    onItemPush({ tagName }) {
      if (++depth > maxDepth) budget.exceed("maxDepth", "elements are nested too deeply");
      if (tagName === "template" && ++templates > MOST_TEMPLATES) {
        reporter.fatal("limit-exceeded", `templates are nested too deeply: the limit is ${MOST_TEMPLATES}`);
      }
    },
    onItemPop({ tagName }) {
      depth--;
      if (tagName === "template") templates--;
    },
    createElement(name, namespace, attributes) {
      // An unclosed <b> or <a> is made anew in each paragraph that follows, which multiplies the input as entities do.
      budget.expand(attributes.reduce((sum, it) => sum + it.name.length + it.value.length, EXPANSION_PER_NODE));
      budget.keep(attributes.length * BYTES.attribute);
      return keeping(plain.createElement(name, namespace, attributes));
    },
    createCommentNode: (data) => keeping(plain.createCommentNode(data)),
    // parse5's own look for the place from the start, though it is nearly always at the end.
    insertBefore(parent, node, before) {
      parent.childNodes.splice(parent.childNodes.lastIndexOf(before), 0, node);
      node.parentNode = parent;
    },
    detachNode(node) {
      const siblings = node.parentNode?.childNodes;
      siblings?.splice(siblings.lastIndexOf(node), 1);
      node.parentNode = null;
    },
    insertTextBefore(parent, text, before) {
      const previous = parent.childNodes[parent.childNodes.lastIndexOf(before) - 1];
      if (previous && plain.isTextNode(previous)) previous.value += text;
      else adapter.insertBefore(parent, plain.createTextNode(text), before);
    },
    adoptAttributes(element, attributes) {
      const names = adopted.get(element) ?? new Set(element.attrs.map(({ name }) => name));
      adopted.set(element, names);
      for (const attribute of attributes) {
        if (!names.has(attribute.name)) element.attrs.push(attribute);
        names.add(attribute.name);
      }
    },
  };
  return adapter;
}

/** All at once, where parse5 takes each off the front of an array. */
function moveChildren(from: Tree.ParentNode, to: Tree.ParentNode): void {
  for (const child of from.childNodes.splice(0)) {
    child.parentNode = to;
    to.childNodes.push(child);
  }
}

/** parse5 compares each attribute with all before it. Here it is shown none of them, and a set does the work. */
function findDuplicatesBySet(tokenizer: TokenizerInternals, budget: Budget): void {
  const leaveName = tokenizer._leaveAttrName.bind(tokenizer);
  const names = new Set<string>();
  tokenizer._leaveAttrName = () => {
    const { currentToken: token, currentAttr: attribute } = tokenizer;
    const { attrs } = token;
    if (attrs.length === 0) names.clear();
    if (names.has(attribute.name)) return;
    names.add(attribute.name);
    budget.keep(HELD.attribute);
    token.attrs = [];
    leaveName();
    attrs.push(attribute);
    token.attrs = attrs;
  };
}
