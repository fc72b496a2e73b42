// What xmldom's users know: its exports, and the members that it and today's DOM add to Level 3.

import "./locations";

export {
  assign,
  hasDefaultHTMLNamespace,
  isHTMLMimeType,
  isValidMimeType,
  MIME_TYPE,
  NAMESPACE,
  normalizeLineEndings,
} from "./conventions";
export { DOMParser, type DOMParserOptions } from "./dom-parser";
export {
  type ErrorHandlerFunction,
  type ErrorHandlerObject,
  onErrorStopParsing,
  onWarningStopParsing,
  ParseError,
} from "./parse-errors";
export { XMLSerializer, type XMLSerializerOptions } from "./xml-serializer";
