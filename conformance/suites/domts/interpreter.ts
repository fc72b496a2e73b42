// The control flow of the test language: blocks, loops, exceptions, declarations and callbacks.
import { describeException, exceptionName, Failure, isExceptionName } from "../../failure";
import { itemsOf } from "../../reflect";
import type { XmlElement } from "../read-xml";
import { ASSERTIONS, labelled } from "./assertions";
import { holds } from "./conditions";
import { convert, initialValue } from "./fixtures";
import { parametersOf } from "./members";
import { operate } from "./operations";
import { badTest, required, Scope } from "./scope";

/** Set once a <return> has run. */
type Completion = { value: unknown } | undefined;
type Control = (element: XmlElement, scope: Scope) => Completion | void;

export function execute(statements: XmlElement[], scope: Scope): Completion {
  for (const statement of statements) {
    const completion = (CONTROLS.get(statement.name) ?? runSimple)(statement, scope);
    if (completion) return completion;
  }
  return undefined;
}

function runSimple(element: XmlElement, scope: Scope): Completion | void {
  const assertion = ASSERTIONS.get(element.name);
  if (!assertion) return operate(element, scope);
  assertion(element, scope);
  // An assertion may hold statements that rely on it, after its condition if it has one.
  const hasCondition = /^assert(True|False)$/.test(element.name) && element.attributes.actual === undefined;
  return execute(element.children.slice(hasCondition ? 1 : 0), scope);
}

function declare(element: XmlElement, scope: Scope): void {
  const { value, isNull } = element.attributes;
  const type = required(element, "type");
  const members = element.children.filter(({ name }) => name === "member");
  let initial: unknown;
  if (isNull === "true") initial = null;
  else if (value !== undefined) initial = convert(scope.evaluate(value), type);
  else if (members.length > 0) initial = members.map(({ text }) => scope.evaluate(text));
  else if (element.children.length > 0) initial = createCallback(element, scope);
  else initial = initialValue(type);
  scope.declare(required(element, "name"), type, initial);
}

/** An object whose methods and attributes are written in the test: a filter, a handler, a listener or a resolver. */
function createCallback(definition: XmlElement, outer: Scope): object {
  const fields = new Scope(outer.run, outer);
  const invoke = (body: XmlElement[], names: string[], args: unknown[]): unknown => {
    const scope = new Scope(outer.run, fields);
    names.forEach((name, index) => scope.declare(name, "", args[index]));
    try {
      return execute(body, scope)?.value;
    } catch (error) {
      if (error instanceof Failure) outer.run.callbackFailure ??= error;
      throw error;
    }
  };

  const callback: Record<string, unknown> = {};
  for (const member of definition.children) {
    const parameters = parametersOf(member.name, definition.attributes.type);
    const [getter, setter] = ["get", "set"].map((kind) => member.children.find(({ name }) => name === kind));
    if (member.name === "var") {
      declare(member, fields);
    } else if (parameters) {
      callback[member.name] = (...args: unknown[]) => invoke(member.children, parameters, args);
    } else if (getter || setter) {
      Object.defineProperty(callback, member.name, {
        enumerable: true,
        get: getter && (() => invoke(getter.children, [], [])),
        set: setter && ((value) => void invoke(setter.children, ["value"], [value])),
      });
    } else {
      throw badTest(`the callback <${member.name}> is unknown`);
    }
  }
  return callback;
}

/** The exception that `statements` raise in the DOM, if any. */
function attempt(statements: XmlElement[], scope: Scope): { error: unknown } | undefined {
  try {
    execute(statements, scope);
    return undefined;
  } catch (error) {
    if (error instanceof Failure) throw error;
    return { error };
  }
}

function assertException(element: XmlElement, scope: Scope): void {
  const code = element.children.find(({ name }) => name !== "metadata");
  if (!code || !isExceptionName(code.name)) throw badTest(`the exception <${code?.name}> is unknown`);
  const raised = attempt(code.children, scope);
  const actual = raised && exceptionName(raised.error);
  if (actual === code.name) return;
  // The WHATWG DOM adopts a node of another document, and calls a malformed name an invalid character.
  const isWhatwg = raised
    ? code.name === "NAMESPACE_ERR" && actual === "INVALID_CHARACTER_ERR"
    : code.name === "WRONG_DOCUMENT_ERR";
  throw new Failure(
    isWhatwg ? "whatwg" : "wrong",
    labelled(element, `throws ${code.name}`),
    raised ? describeException(raised.error) : "no exception",
  );
}

function runTry({ children }: XmlElement, scope: Scope): Completion {
  const body = children.filter(({ name }) => name !== "catch");
  const clauses = children.filter(({ name }) => name === "catch").flatMap((element) => element.children);
  try {
    return execute(body, scope);
  } catch (error) {
    if (error instanceof Failure) throw error;
    const code = exceptionName(error);
    // An ImplementationException has no code, and stands for any exception that is not the standard's.
    const clause = clauses.find(({ attributes }) => attributes.code === code);
    if (!clause) throw error;
    return execute(clause.children, scope);
  }
}

const CONTROLS = new Map<string, Control>(
  Object.entries({
    var: declare,
    metadata() {},
    comment() {},
    debug() {},
    if({ children: [condition, ...rest] }, scope) {
      if (!holds(condition, scope)) return execute(rest.find(({ name }) => name === "else")?.children ?? [], scope);
      return execute(
        rest.filter(({ name }) => name !== "else"),
        scope,
      );
    },
    while({ children: [condition, ...body] }, scope) {
      let completion: Completion;
      while (!completion && holds(condition, scope)) completion = execute(body, scope);
      return completion;
    },
    "for-each"(element, scope) {
      for (const item of itemsOf(scope.operand(element, "collection"))) {
        scope.assign(required(element, "member"), item);
        const completion = execute(element.children, scope);
        if (completion) return completion;
      }
      return undefined;
    },
    return: ({ attributes: { value } }, scope) => ({ value: value === undefined ? value : scope.evaluate(value) }),
    wait(element, scope) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, scope.operand(element, "milliseconds") as number);
    },
    try: runTry,
    assertDOMException: assertException,
    assertEventException: assertException,
    assertLSException: assertException,
    assertXPathException: assertException,
    assertImplementationException(element, scope) {
      if (!attempt(element.children, scope)) throw new Failure("wrong", labelled(element, "throws"), "no exception");
    },
  } satisfies Record<string, Control>),
);
