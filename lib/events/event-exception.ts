import { errorWithConstants } from "../xml/constants";

export class EventException extends errorWithConstants({ UNSPECIFIED_EVENT_TYPE_ERR: 0 }) {
  readonly code: number;

  constructor(code: number, message = "") {
    super(message);
    this.name = "EventException";
    this.code = code;
  }
}
