import { Document } from "../core/document";
import { mixin } from "../core/mixin";
import { pointIn } from "./point";
import { Range } from "./range";

export { Range } from "./range";
export { RangeException } from "./range-exception";

class DocumentRange {
  createRange(this: Document): Range {
    return new Range(pointIn(this));
  }
}

declare module "../core/document" {
  interface Document {
    /** A collapsed range at the start of the document. */
    createRange(): Range;
  }
}

mixin(DocumentRange, Document);
