// What can be told from the form of an expression, to run it faster with the same result.

import { MIRRORED } from "./compare";
import { FUNCTIONS } from "./functions";
import { ANY_NODE, NodeTest } from "./node-test";
import { type Comparator, type Expression, isPositional, type Step } from "./syntax";

const ANY_ELEMENT = new NodeTest("element");
const ANY_PARENT = new NodeTest("parent");

const takesAll = ({ test, predicates }: Step): boolean => test === ANY_NODE && predicates.length === 0;

/** Drops `.`, and keeps `//` from listing every node of the document. */
export function simplify(steps: Step[]): Step[] {
  const simple: Step[] = [];
  for (const step of steps) {
    if (step.axis === "self" && takesAll(step)) continue;
    const last = simple.at(-1);
    if (last?.axis !== "descendant-or-self" || !takesAll(last)) {
      simple.push(step);
    } else if (step.axis === "child" && !step.predicates.some(isPositional)) {
      simple.splice(-1, 1, { ...step, axis: "descendant" });
    } else {
      const isOfElements = step.axis === "attribute" || step.axis === "namespace";
      const test = isOfElements ? ANY_ELEMENT : step.axis === "child" ? ANY_PARENT : ANY_NODE;
      simple.splice(-1, 1, { ...last, test }, step);
    }
  }
  return simple;
}

/** A position after which `predicate` accepts no node, as in `[1]` and `[position() < 4]`; else Infinity. */
export function reachOf(predicate: Expression): number {
  if (predicate.kind === "constant") return bound("=", predicate);
  if (predicate.kind !== "comparison" || predicate.operands.length !== 2) return Infinity;
  const [left, right] = predicate.operands;
  const [operator] = predicate.operators;
  if (isPosition(left)) return bound(operator, right);
  return isPosition(right) ? bound(MIRRORED[operator], left) : Infinity;
}

function bound(operator: Comparator, limit: Expression): number {
  const isUpper = operator === "=" || operator.startsWith("<");
  return isUpper && limit.kind === "constant" && typeof limit.value === "number" ? limit.value : Infinity;
}

function isPosition(expression: Expression): boolean {
  return expression.kind === "call" && expression.callee === FUNCTIONS.get("position");
}

/** The test of an expression such as `@id`, which names at most one attribute of the context node; else null. */
export function soleAttribute(expression: Expression): NodeTest | null {
  if (expression.kind !== "path" || expression.start !== "context" || expression.steps.length !== 1) return null;
  const [{ test, predicates }] = expression.steps;
  return test.kind === "attribute" && test.local !== undefined && predicates.length === 0 ? test : null;
}
