import { errorWithConstants } from "../xml/constants";

export class XPathException extends errorWithConstants({ INVALID_EXPRESSION_ERR: 51, TYPE_ERR: 52 }) {
  readonly code: number;
  /** The place of the fault in the expression, counted from 1; -1 if it has none. */
  readonly position: number;

  constructor(code: number, message = "", position = -1) {
    super(message);
    this.name = "XPathException";
    this.code = code;
    this.position = position;
  }
}
