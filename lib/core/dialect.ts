/** The points on which DOM Level 3 and the DOM that xmldom's users know disagree. Each document has one dialect. */
export interface Dialect {
  /** What `getAttribute` gives for an attribute that is not there. */
  readonly missingAttribute: "" | null;
  /** Whether a node is adopted when it is inserted into another document. One such document of the two is enough. */
  readonly adoptsOnInsertion: boolean;
  /** Whether the XML declaration and the white space around the root element are children of the document. */
  readonly keepsProlog: boolean;
  /** Whether a node from `createElement` or `setAttribute` has a `localName`. */
  readonly level1HasLocalName: boolean;
  /** Whether `lookupNamespaceURI("")` asks for the default namespace, as null does. */
  readonly emptyPrefixIsDefault: boolean;
  /** Whether `getElementById` finds any attribute named `id`, and so gives the first of several. */
  readonly plainIds: boolean;
  /** Whether white space in element content is marked as such, which keeps it out of `textContent`. */
  readonly marksElementContent: boolean;
}

export const LEVEL_3: Dialect = {
  missingAttribute: "",
  adoptsOnInsertion: false,
  keepsProlog: false,
  level1HasLocalName: false,
  emptyPrefixIsDefault: false,
  plainIds: false,
  marksElementContent: true,
};

export const WEB: Dialect = {
  missingAttribute: null,
  adoptsOnInsertion: true,
  keepsProlog: true,
  level1HasLocalName: true,
  emptyPrefixIsDefault: true,
  plainIds: true,
  marksElementContent: false,
};
