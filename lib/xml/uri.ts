// Two letters at least: "C:" starts a path.
const SCHEME = /^[a-z][a-z0-9+.-]+:/i;

export function schemeOf(uri: string | null): string | null {
  return SCHEME.exec(uri ?? "")?.[0].toLowerCase() ?? null;
}

/** `reference` as an absolute URI, or null if it is relative and `base` cannot make it absolute. */
export function resolveURI(reference: string, base: string | null): string | null {
  if (SCHEME.test(reference)) return reference;
  if (base === null) return null;
  try {
    return new URL(reference.replace(/%(?![0-9a-f]{2})/gi, "%25"), base).href;
  } catch {
    return null;
  }
}
