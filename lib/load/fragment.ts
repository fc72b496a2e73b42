import type { Settings } from "../config/settings";

import type { DocumentFragment } from "../core/document-fragment";
import { bindingsAt } from "../core/namespace-lookup";
import type { Node } from "../core/node";
import { Loader, type LoadHooks } from "./loader";

/** A loader for content that is meant to go into `parent`: with its document's DTD, and the prefixes in scope there. */
export function fragmentLoader(parent: Node, settings: Settings, hooks: LoadHooks = {}): [Loader, DocumentFragment] {
  const fragment = parent._document.createDocumentFragment();
  return [new Loader(fragment, settings, { ...hooks, bindings: bindingsAt(parent) }), fragment];
}
