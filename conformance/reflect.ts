// Nothing is known about the objects of a DOM under test, so they are reached through these checked steps.
import { Failure, show, unimplemented } from "./failure";

export function has(target: unknown, member: string): boolean {
  return target != null && member in Object(target);
}

function holder(target: unknown, member: string): Record<string, unknown> {
  if (target == null) throw new Failure("wrong", `an object with ${member}`, show(target));
  if (!has(target, member)) throw unimplemented(member);
  return target as Record<string, unknown>;
}

export function get(target: unknown, member: string): unknown {
  return holder(target, member)[member];
}

export function set(target: unknown, member: string, value: unknown): void {
  holder(target, member)[member] = value;
}

export function call(target: unknown, member: string, ...args: unknown[]): unknown {
  const method = get(target, member);
  if (typeof method !== "function") throw unimplemented(member);
  return method.apply(target, args);
}

/** The items of an array, a NodeList, a NamedNodeMap or the like. */
export function itemsOf(list: unknown): unknown[] {
  if (Array.isArray(list)) return Array.from(list);
  return Array.from({ length: get(list, "length") as number }, (_, index) => call(list, "item", index));
}
