import { Failure, show } from "../../failure";
import { get, itemsOf } from "../../reflect";
import type { XmlElement } from "../read-xml";
import { holds, isEqual, isInstance } from "./conditions";
import { badTest, required, type Scope } from "./scope";

type Assertion = (element: XmlElement, scope: Scope) => void;

const SEVERITIES = ["SEVERITY_WARNING", "SEVERITY_ERROR", "SEVERITY_FATAL_ERROR"];

/** The expected result, named as the test names its assertion. */
export function labelled({ attributes: { id } }: XmlElement, expected: string): string {
  return id ? `${expected} (${id})` : expected;
}

function check(element: XmlElement, isMet: boolean, expected: string, actual: unknown): void {
  if (!isMet) throw new Failure("wrong", labelled(element, expected), show(actual));
}

function about(expected: string, test: (actual: unknown) => boolean): Assertion {
  return (element, scope) => {
    const actual = scope.operand(element, "actual");
    check(element, test(actual), expected, actual);
  };
}

function against(relation: string, test: (element: XmlElement, scope: Scope) => boolean): Assertion {
  return (element, scope) => {
    const expected = relation + show(scope.operand(element, "expected"));
    check(element, test(element, scope), expected, scope.operand(element, "actual"));
  };
}

function truthIs(expected: boolean): Assertion {
  return (element, scope) => {
    const { actual: name } = element.attributes;
    const actual = name === undefined ? holds(element.children[0], scope) : scope.evaluate(name);
    check(element, actual === expected, String(expected), actual);
  };
}

function assertURIEquals(element: XmlElement, scope: Scope): void {
  const uri = scope.operand(element, "actual");
  check(element, typeof uri === "string", "a URI", uri);
  const [, scheme = "", host = "", path, query = "", fragment = ""] =
    /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(uri as string)!;
  const file = path.slice(path.lastIndexOf("/") + 1);
  const name = file.replace(/\.[^.]*$/, "");
  const isAbsolute = scheme !== "" || path.startsWith("/");
  for (const [part, actual] of Object.entries({ scheme, host, path, file, name, query, fragment, isAbsolute })) {
    if (element.attributes[part] === undefined) continue;
    const expected = scope.operand(element, part);
    check(element, actual === expected, `a URI whose ${part} is ${show(expected)}`, uri);
  }
}

export const ASSERTIONS = new Map<string, Assertion>(
  Object.entries({
    assertTrue: truthIs(true),
    assertFalse: truthIs(false),
    assertNull: about("null", (actual) => actual === null),
    assertNotNull: about("not null", (actual) => actual != null),
    assertEquals: against("", isEqual),
    assertNotEquals: against("not ", (element, scope) => !isEqual(element, scope)),
    assertSame: against(
      "the very same as ",
      (element, scope) => scope.operand(element, "actual") === scope.operand(element, "expected"),
    ),
    assertURIEquals,
    assertInstanceOf(element, scope) {
      const [actual, type] = [scope.operand(element, "obj"), required(element, "type")];
      check(element, isInstance(actual, type), `an instance of ${type}`, actual);
    },
    assertSize(element, scope) {
      const [length, size] = [get(scope.operand(element, "collection"), "length"), scope.operand(element, "size")];
      check(element, length === size, `a length of ${size}`, length);
    },
    assertEventCount(element, scope) {
      const monitor = scope.operand(element, "monitor");
      const lists = { atCount: "at", captureCount: "captured", bubbleCount: "bubbled", totalCount: "all" };
      for (const [count, list] of Object.entries(lists)) {
        if (element.attributes[count] === undefined) continue;
        const [actual, expected] = [get(get(monitor, `${list}Events`), "length"), scope.operand(element, count)];
        check(element, actual === expected, `a ${count} of ${expected}`, actual);
      }
    },
    assertLowerSeverity(element, scope) {
      const name = required(element, "severity");
      const limit = SEVERITIES.indexOf(name) + 1;
      if (limit === 0) throw badTest(`the severity ${name} is unknown`);
      for (const error of itemsOf(get(scope.operand(element, "obj"), "allErrors"))) {
        check(element, (get(error, "severity") as number) < limit, `only errors below ${name}`, get(error, "message"));
      }
    },
    fail(element) {
      throw new Failure("wrong", labelled(element, "the test does not reach <fail>"), "it does");
    },
  } satisfies Record<string, Assertion>),
);
