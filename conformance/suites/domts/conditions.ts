import type { Parameters } from "../../dom";
import { Failure, show } from "../../failure";
import { call, get, itemsOf } from "../../reflect";
import type { XmlElement } from "../read-xml";
import { badTest, required, type Scope } from "./scope";

type Condition = (element: XmlElement, scope: Scope) => boolean;

const NODE_TYPES = new Map(
  Object.entries({
    Node: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13],
    Element: [1],
    Attr: [2],
    CharacterData: [3, 4, 8],
    Text: [3, 4],
    CDATASection: [4],
    EntityReference: [5],
    Entity: [6],
    ProcessingInstruction: [7],
    Comment: [8],
    Document: [9],
    DocumentType: [10],
    DocumentFragment: [11],
    Notation: [12],
    XPathNamespace: [13],
  }),
);

/** The other interfaces that an object is cast to, each known by one of its members. */
const TELLING_MEMBERS = new Map(
  Object.entries({
    DocumentEvent: "createEvent",
    EventTarget: "dispatchEvent",
    Event: "initEvent",
    UIEvent: "initUIEvent",
    MouseEvent: "initMouseEvent",
    MutationEvent: "initMutationEvent",
    DOMImplementation: "hasFeature",
    DOMImplementationLS: "createLSParser",
    XPathEvaluator: "createExpression",
    XPathNSResolver: "lookupNamespaceURI",
    XPathResult: "resultType",
  }),
);

export function isInstance(value: unknown, type: string): boolean {
  const [nodeTypes, member] = [NODE_TYPES.get(type), TELLING_MEMBERS.get(type)];
  if (!nodeTypes && !member) throw badTest(`the type ${type} is unknown`);
  const object = Object(value);
  return member ? member in object : nodeTypes!.includes(object.nodeType);
}

/** Compares `actual` with `expected`, under the element's `ignoreCase` and `bitmask`. */
export function isEqual(element: XmlElement, scope: Scope): boolean {
  const { ignoreCase, bitmask, expected: expectedName } = element.attributes;
  // "auto" ignores case only in HTML.
  const fold = (value: unknown): unknown => {
    if (typeof value === "string" && ignoreCase === "true") return value.toLowerCase();
    return typeof value === "number" && bitmask ? value & (scope.evaluate(bitmask) as number) : value;
  };
  const [actual, expected] = [scope.operand(element, "actual"), scope.operand(element, "expected")];
  if (!Array.isArray(expected)) return fold(actual) === fold(expected);

  const unmatched = itemsOf(actual).map(fold);
  const isOrdered = scope.typeOf(expectedName) !== "Collection";
  for (const item of expected.map(fold)) {
    const index = unmatched.indexOf(item);
    if (index < 0 || (isOrdered && index > 0)) return false;
    unmatched.splice(index, 1);
  }
  return unmatched.length === 0;
}

/** What an implementationAttribute asks of the parser, or null if it does not hold for JavaScript. */
export function parametersFor(element: XmlElement): Parameters | null {
  const name = required(element, "name");
  const on = required(element, "value") === "true";
  switch (name) {
    case "validating":
      return { validate: on };
    case "schemaValidating":
      return on ? { "schema-type": "http://www.w3.org/2001/XMLSchema", validate: true } : {};
    case "namespaceAware":
      return { namespaces: on };
    case "expandEntityReferences":
      return { entities: !on };
    case "coalescing":
      return { "cdata-sections": !on };
    case "ignoringElementContentWhitespace":
      return { "element-content-whitespace": !on };
    case "ignoringComments":
      return { comments: !on };
    case "signed":
    case "hasNullString":
      return on ? {} : null;
    default:
      throw badTest(`the implementationAttribute ${name} is unknown`);
  }
}

function hasSetting(element: XmlElement, { run: { dom, parameters } }: Scope): boolean {
  const asked = parametersFor(element);
  if (!asked) return false;
  const config = dom.hasLSParser && get(call(dom.implementation, "createLSParser", 1, null), "domConfig");
  return Object.entries(asked).every(([name, value]) => {
    if (name in parameters) return parameters[name] === value;
    return config ? call(config, "getParameter", name) === value : dom.canParseWith({ [name]: value });
  });
}

function comparison(compare: (actual: number, expected: number) => boolean): Condition {
  return (element, scope) =>
    compare(scope.operand(element, "actual") as number, scope.operand(element, "expected") as number);
}

/** A boolean, where `undefined` or a number must not pass for one. */
export function truth(value: unknown): boolean {
  if (typeof value !== "boolean") throw new Failure("wrong", "a boolean", show(value));
  return value;
}

const CONDITIONS = new Map<string, Condition>(
  Object.entries({
    equals: isEqual,
    notEquals: (element, scope) => !isEqual(element, scope),
    same: comparison((actual, expected) => actual === expected),
    less: comparison((actual, expected) => actual < expected),
    lessOrEquals: comparison((actual, expected) => actual <= expected),
    greater: comparison((actual, expected) => actual > expected),
    greaterOrEquals: comparison((actual, expected) => actual >= expected),
    isNull: (element, scope) => scope.operand(element, "obj") === null,
    notNull: (element, scope) => scope.operand(element, "obj") !== null,
    isTrue: (element, scope) => truth(scope.operand(element, "value")),
    isFalse: (element, scope) => !truth(scope.operand(element, "value")),
    and: ({ children }, scope) => children.every((child) => holds(child, scope)),
    or: ({ children }, scope) => children.some((child) => holds(child, scope)),
    xor: ({ children }, scope) => children.filter((child) => holds(child, scope)).length % 2 === 1,
    not: ({ children }, scope) => !holds(children[0], scope),
    instanceOf: (element, scope) => isInstance(scope.operand(element, "obj"), required(element, "type")),
    hasSize: (element, scope) => get(scope.operand(element, "obj"), "length") === scope.operand(element, "expected"),
    contentType: (element) => required(element, "type") === "text/xml",
    contains(element, scope) {
      const [whole, part] = [scope.operand(element, "obj"), scope.operand(element, "str")];
      return truth(call(whole, typeof whole === "string" ? "includes" : "contains", part));
    },
    hasFeature(element, scope) {
      const { obj, version = "null" } = element.attributes;
      const implementation = obj ? scope.evaluate(obj) : scope.run.dom.implementation;
      return truth(call(implementation, "hasFeature", scope.operand(element, "feature"), scope.evaluate(version)));
    },
    implementationAttribute: hasSetting,
  } satisfies Record<string, Condition>),
);

export function holds(element: XmlElement | undefined, scope: Scope): boolean {
  const condition = CONDITIONS.get(element?.name ?? "");
  if (!condition) throw badTest(element ? `the condition <${element.name}> is unknown` : "a condition is missing");
  return condition(element!, scope);
}
