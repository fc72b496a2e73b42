import type { LibraryName } from "./task";

export interface Row {
  /** As `--only` takes it. */
  id: string;
  title: string;
  /** For the chart. */
  label: string;
  unit: "ms" | "MB";
  /** The least ratio of the best rival's figure to lsdom's, or null for a row that only informs. */
  target: number | null;
  /** Whether it is measured on each of the four documents. */
  perFile: boolean;
}

/** The libraries that the targets are set against. */
export const RIVALS: LibraryName[] = ["xmldom", "slimdom"];

const row = (id: string, title: string, label: string, target: number | null, rest: Partial<Row> = {}): Row => ({
  id,
  title,
  label,
  target,
  unit: "ms",
  perFile: true,
  ...rest,
});

export const ROWS: Row[] = [
  row("load", "Load from bytes, then visit every node", "Load and visit", 3),
  row("domparser", "The same through `DOMParser`", "Load through DOMParser", 2.5),
  row("save", "Save to UTF-8 bytes", "Save", 2.5),
  row("edit", "Edit: drop blank text, wrap the other text", "Edit", 2),
  row("memory", "Memory held by the loaded tree", "Memory", 2.5, { unit: "MB" }),
  row("message", "Load and save a 4 KB signed message 2,000 times", "Small message", 2, { perFile: false }),
  row("c14n", "Exclusive C14N", "Exclusive C14N", 3),
  row("xpath", "XPath", "XPath", 5, { perFile: false }),
  row("attributes", "Load, visit, then read every `Attr` node", "", null),
  row("attribute-memory", "Memory once every `Attr` node has been read", "", null, { unit: "MB" }),
];
