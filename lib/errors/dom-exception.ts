import { errorWithConstants } from "../xml/constants";

export const ExceptionCode = {
  INDEX_SIZE_ERR: 1,
  DOMSTRING_SIZE_ERR: 2,
  HIERARCHY_REQUEST_ERR: 3,
  WRONG_DOCUMENT_ERR: 4,
  INVALID_CHARACTER_ERR: 5,
  NO_DATA_ALLOWED_ERR: 6,
  NO_MODIFICATION_ALLOWED_ERR: 7,
  NOT_FOUND_ERR: 8,
  NOT_SUPPORTED_ERR: 9,
  INUSE_ATTRIBUTE_ERR: 10,
  INVALID_STATE_ERR: 11,
  SYNTAX_ERR: 12,
  INVALID_MODIFICATION_ERR: 13,
  NAMESPACE_ERR: 14,
  INVALID_ACCESS_ERR: 15,
  VALIDATION_ERR: 16,
  TYPE_MISMATCH_ERR: 17,
  // From Web IDL. Nothing here throws these, but xmldom's users can.
  SECURITY_ERR: 18,
  NETWORK_ERR: 19,
  ABORT_ERR: 20,
  URL_MISMATCH_ERR: 21,
  QUOTA_EXCEEDED_ERR: 22,
  TIMEOUT_ERR: 23,
  INVALID_NODE_TYPE_ERR: 24,
  DATA_CLONE_ERR: 25,
} as const;
export type ExceptionCode = (typeof ExceptionCode)[keyof typeof ExceptionCode];

/** The names that Web IDL later gave the codes, by code. */
export const EXCEPTION_NAMES = [
  "Error",
  "IndexSizeError",
  "DomstringSizeError",
  "HierarchyRequestError",
  "WrongDocumentError",
  "InvalidCharacterError",
  "NoDataAllowedError",
  "NoModificationAllowedError",
  "NotFoundError",
  "NotSupportedError",
  "InUseAttributeError",
  "InvalidStateError",
  "SyntaxError",
  "InvalidModificationError",
  "NamespaceError",
  "InvalidAccessError",
  "ValidationError",
  "TypeMismatchError",
  "SecurityError",
  "NetworkError",
  "AbortError",
  "URLMismatchError",
  "QuotaExceededError",
  "TimeoutError",
  "InvalidNodeTypeError",
  "DataCloneError",
] as const;

export class DOMException extends errorWithConstants(ExceptionCode) {
  readonly code: number;

  constructor(code: number, message?: string);
  constructor(message?: string, name?: string);
  constructor(first: number | string = "", second?: string) {
    super(typeof first === "number" ? (second ?? "") : first);
    this.name = (typeof first === "number" ? EXCEPTION_NAMES[first] : second) ?? "Error";
    this.code =
      typeof first === "number"
        ? first
        : Math.max(
            EXCEPTION_NAMES.findIndex((name) => name === this.name),
            0,
          );
  }
}

export function domException(code: keyof typeof ExceptionCode, message: string): DOMException {
  return new DOMException(ExceptionCode[code], message);
}
