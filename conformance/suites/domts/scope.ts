import type { Dom, Parameters } from "../../dom";
import { Failure } from "../../failure";
import type { XmlElement } from "../read-xml";
import type { Services } from "../services";

/** What all the statements of one run of one test share. */
export interface TestRun {
  dom: Dom;
  services: Services;
  /** The folder of the documents that the test loads. */
  files: string;
  /** What the test's implementationAttributes ask of the parser. */
  parameters: Parameters;
  /** The calls made so far, as JavaScript. */
  trace: string[];
  /** An assertion that failed in a callback, where the DOM may have swallowed the exception. */
  callbackFailure?: Failure;
}

/** The test itself cannot be understood. That is never a pass. */
export function badTest(problem: string): Failure {
  return new Failure("wrong", "a test that the runner understands", problem);
}

export function required({ name, attributes }: XmlElement, attribute: string): string {
  const text = attributes[attribute];
  if (text === undefined) throw badTest(`<${name}> has no ${attribute}`);
  return text;
}

interface Variable {
  type: string;
  value: unknown;
}

const KEYWORDS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

export class Scope {
  private readonly variables = new Map<string, Variable>();

  constructor(
    readonly run: TestRun,
    private readonly outer?: Scope,
  ) {}

  declare(name: string, type: string, value: unknown): void {
    this.variables.set(name, { type, value });
  }

  typeOf(name: string | undefined): string | undefined {
    return name === undefined ? undefined : this.find(name)?.type;
  }

  assign(name: string, value: unknown): void {
    this.variable(name).value = value;
  }

  /** The value of a literal, written as in Java, or of a variable. */
  evaluate(expression: string): unknown {
    const text = expression.trim();
    if (/^".*"$/s.test(text)) {
      return text
        .slice(1, -1)
        .replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex, char) =>
          hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[char] ?? char),
        );
    }
    if (text !== "" && !Number.isNaN(Number(text))) return Number(text);
    return KEYWORDS.has(text) ? KEYWORDS.get(text) : this.variable(text).value;
  }

  /** The value of one of a statement's attributes. */
  operand(statement: XmlElement, attribute: string): unknown {
    return this.evaluate(required(statement, attribute));
  }

  private find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.outer?.find(name);
  }

  private variable(name: string): Variable {
    const variable = this.find(name);
    if (!variable) throw badTest(`the variable ${name} is not declared`);
    return variable;
  }
}
