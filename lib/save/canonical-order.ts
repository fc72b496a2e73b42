import { nameAt, type Slots } from "../core/attribute-slots";
import type { Name } from "../xml/names";

/** JavaScript compares UTF-16 units, which puts the characters beyond U+FFFF before those from U+E000. */
export function byCodePoint(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function byName(a: Name, b: Name): number {
  return a.namespace === b.namespace
    ? byCodePoint(a.local, b.local)
    : byCodePoint(a.namespace ?? "", b.namespace ?? "");
}

/** Puts the positions of the attributes that are no declarations into `positions`, in order. Returns how many there are. */
export function sortAttributes(slots: Slots, positions: number[]): number {
  // Sorting by insertion allocates nothing, and is the fastest way for the few attributes that most elements have.
  const isFew = slots.length <= 32;
  let count = 0;
  for (let at = 0; at < slots.length; at += 2) {
    const name = nameAt(slots, at);
    if (name.declares !== null) continue;
    let place = count++;
    for (; isFew && place > 0 && byName(name, nameAt(slots, positions[place - 1])) < 0; place--) {
      positions[place] = positions[place - 1];
    }
    positions[place] = at;
  }
  if (!isFew) {
    positions.length = count;
    positions.sort((a, b) => byName(nameAt(slots, a), nameAt(slots, b)));
  }
  return count;
}
