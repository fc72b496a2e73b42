/**
 * A base class that has `constants` on itself and on its instances, as the DOM's ECMAScript binding asks:
 * both `Node.TEXT_NODE` and `node.TEXT_NODE`.
 */
export function withConstants<const Constants extends object>(constants: Constants): (new () => Constants) & Constants {
  return addConstants(class {}, constants) as (new () => Constants) & Constants;
}

/** The same for an exception. */
export function errorWithConstants<const Constants extends object>(
  constants: Constants,
): (new (message: string, options?: { cause?: unknown }) => Error & Constants) & Constants {
  return addConstants(class extends Error {}, constants) as (new (message: string) => Error & Constants) & Constants;
}

function addConstants(type: { prototype: object }, constants: object): unknown {
  for (const [name, value] of Object.entries(constants)) {
    Object.defineProperty(type, name, { value, enumerable: true });
    Object.defineProperty(type.prototype, name, { value });
  }
  return type;
}
