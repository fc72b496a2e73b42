import { domException } from "../errors/dom-exception";
import { removeNode, renewDefaults, setNode } from "./attributes";
import type { Document } from "./document";
import { checkIsNode, checkWritable } from "./hierarchy";
import { checkedName } from "./naming";
import type { Node } from "./node";
import { describeNode, isAttr, isElement } from "./node-type";
import { callHandlers, UserDataHandler } from "./user-data";

/** Always in place: the node keeps its identity. */
export function renameNode(document: Document, node: Node, namespaceURI: string | null, qualifiedName: string): void {
  checkIsNode(node);
  if (!isElement(node) && !isAttr(node))
    throw domException("NOT_SUPPORTED_ERR", `${describeNode(node)} cannot be renamed`);
  if (node._document !== document) {
    throw domException("WRONG_DOCUMENT_ERR", `${describeNode(node)} belongs to another document`);
  }
  const name = checkedName(document, namespaceURI, qualifiedName);
  checkWritable(node);

  if (isElement(node)) {
    node._rename(name);
    renewDefaults(node);
  } else {
    const element = node._element;
    if (element !== null) removeNode(element, node);
    if (node._element !== null) throw domException("INVALID_STATE_ERR", "a listener moved the attribute being renamed");
    node._name = name;
    if (element !== null) setNode(element, node, true);
  }
  callHandlers(UserDataHandler.NODE_RENAMED, node, null);
}
