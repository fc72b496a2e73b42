// The statements that compute a value: arithmetic, resources, and the members of the DOM.
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { allowExternalFiles, documentOf } from "../../dom";
import { show, unimplemented } from "../../failure";
import { call, get, has, set } from "../../reflect";
import type { XmlElement } from "../read-xml";
import { convert } from "./fixtures";
import { isAttribute, parametersOf } from "./members";
import { badTest, required, type Scope } from "./scope";

type Operation = (element: XmlElement, scope: Scope) => unknown;

const EXTENSIONS = new Map([
  ["application/pdf", "pdf"],
  ["image/svg+xml", "svg"],
  ["application/xhtml+xml", "xhtml"],
  ["text/html", "html"],
]);

function arithmetic(left: string, right: string, compute: (a: number, b: number) => number): Operation {
  return (element, scope) => {
    const result = compute(scope.operand(element, left) as number, scope.operand(element, right) as number);
    return /^(short|int|long)$/.test(scope.typeOf(element.attributes.var) ?? "") ? Math.trunc(result) : result;
  };
}

const OPERATIONS = new Map<string, Operation>(
  Object.entries({
    assign: (element, scope) => convert(scope.operand(element, "value"), scope.typeOf(element.attributes.var)),
    increment: arithmetic("var", "value", (a, b) => a + b),
    decrement: arithmetic("var", "value", (a, b) => a - b),
    // Joins strings too.
    plus: arithmetic("op1", "op2", (a, b) => a + b),
    subtract: arithmetic("op1", "op2", (a, b) => a - b),
    mult: arithmetic("op1", "op2", (a, b) => a * b),
    divide: arithmetic("op1", "op2", (a, b) => a / b),
    substring(element, scope) {
      const end = element.attributes.endIndex && scope.operand(element, "endIndex");
      return call(scope.operand(element, "obj"), "substring", scope.operand(element, "beginIndex"), end);
    },
    append(element, scope) {
      const item = scope.operand(element, element.attributes.item === undefined ? "obj" : "item");
      return call(scope.operand(element, "collection"), "push", item);
    },
    load(element, { run }) {
      const name = `${required(element, "href")}.xml`;
      run.trace.push(`${element.attributes.var} = load(${show(`files/${name}`)});`);
      return documentOf(run.dom.loadFile(join(run.files, name), run.parameters));
    },
    getResourceURI(element, scope) {
      const { scheme = "file", contentType = "" } = element.attributes;
      const name = `${scope.operand(element, "href")}.${EXTENSIONS.get(contentType) ?? "xml"}`;
      const url = pathToFileURL(join(scope.run.files, name));
      return scheme === "file" ? url.href : scope.run.services.origin + url.pathname;
    },
    createTempURI({ attributes: { scheme = "file" } }, { run: { services } }) {
      const name = `${randomUUID()}.xml`;
      return scheme === "file" ? pathToFileURL(join(services.scratch, name)).href : `${services.origin}/${name}`;
    },
    createXPathEvaluator(element, scope) {
      const document = scope.operand(element, "document");
      if (has(document, "evaluate")) return document;
      const evaluator = has(document, "getFeature") && call(document, "getFeature", "+XPath", "3.0");
      if (!evaluator) throw unimplemented("XPathEvaluator");
      return evaluator;
    },
    "DOMImplementationRegistry.newInstance"(_, { run: { dom } }) {
      if (!dom.adapter.registry) throw unimplemented("DOMImplementationRegistry");
      return call(dom.adapter.registry, "newInstance");
    },
    implementation: (element, scope) =>
      element.attributes.obj ? useMember(element, scope) : scope.run.dom.implementation,
    createLSParser: (element, scope) => allowExternalFiles(useMember(element, scope)),
    contains(element, scope) {
      const whole = scope.operand(element, "obj");
      return typeof whole === "string"
        ? whole.includes(String(scope.operand(element, "str")))
        : useMember(element, scope);
    },
  } satisfies Record<string, Operation>),
);

/** Runs a statement, and keeps its value in the variable that it names. */
export function operate(element: XmlElement, scope: Scope): void {
  const value = (OPERATIONS.get(element.name) ?? useMember)(element, scope);
  if (element.attributes.var) scope.assign(element.attributes.var, value);
}

/** Calls a method of the DOM, or reads or writes an attribute. */
function useMember(element: XmlElement, scope: Scope): unknown {
  const { name, attributes } = element;
  const parameters = parametersOf(name, attributes.interface ?? scope.typeOf(attributes.obj));
  if (!parameters && !isAttribute(name)) throw badTest(`the statement <${name}> is unknown`);

  const isImplied = name === "hasFeature" && attributes.obj === undefined;
  const target = isImplied ? scope.run.dom.implementation : scope.operand(element, "obj");
  const trace = (rest: string): void => {
    const assignment = attributes.var ? `${attributes.var} = ` : "";
    scope.run.trace.push(`${assignment}${attributes.obj ?? "implementation"}.${name}${rest};`);
  };
  // Values say more than the names of variables, unless they are objects.
  const source = (expression: string): string => {
    const value = scope.evaluate(expression);
    return Object(value) === value ? expression : show(value);
  };

  if (parameters) {
    const expressions = parameters.map((parameter) => argument(element, parameter));
    trace(`(${expressions.map(source).join(", ")})`);
    const args = expressions.map((expression) => scope.evaluate(expression));
    // Some DOMs use arrays for lists, which is a matter of binding and would fail nearly every test.
    if (name === "item" && Array.isArray(target) && !has(target, name)) return target[args[0] as number] ?? null;
    return call(target, name, ...args);
  }
  if (attributes.value !== undefined) {
    trace(` = ${source(attributes.value)}`);
    set(target, name, scope.evaluate(attributes.value));
    if (!attributes.var) return undefined;
  }
  trace("");
  return get(target, name);
}

function argument(element: XmlElement, parameter: string): string {
  const { name, attributes } = element;
  if (parameter === "version") return attributes.version ?? "null";
  // The IDL calls it tagname on a Document and name on an Element.
  if (name === "getElementsByTagName" && attributes.name !== undefined) return attributes.name;
  return required(element, parameter);
}
