import { errorWithConstants } from "../xml/constants";

export class RangeException extends errorWithConstants({ BAD_BOUNDARYPOINTS_ERR: 1, INVALID_NODE_TYPE_ERR: 2 }) {
  readonly code: number;

  constructor(code: number, message = "") {
    super(message);
    this.name = "RangeException";
    this.code = code;
  }
}

/** @internal */
export function invalidNodeType(message: string): RangeException {
  return new RangeException(RangeException.INVALID_NODE_TYPE_ERR, message);
}
