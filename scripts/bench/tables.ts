// The results as Markdown, for the terminal and for the docs.
import { type Figures, median, spread } from "./figures";
import type { Input } from "./inputs";
import { ROWS } from "./rows";
import type { Verdict } from "./same-work";
import type { LibraryName } from "./task";

const NONE = "–";

/** The first `textColumns` are aligned left, and the rest right. */
export function table(rows: string[][], textColumns = 1): string {
  const escaped = rows.map((cells) => cells.map((cell) => cell.replaceAll("|", "\\|")));
  const widths = escaped[0].map((_, i) => Math.max(3, ...escaped.map((cells) => cells[i].length)));
  const [head, ...body] = escaped.map((cells) =>
    cells.map((cell, i) => (i < textColumns ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))),
  );
  const rule = widths.map((width, i) => (i < textColumns ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  return [head, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function number(value: number): string {
  return value >= 100 ? Math.round(value).toLocaleString("en") : value.toFixed(value >= 10 ? 1 : 2);
}

export function times(ratio: number | null): string {
  return ratio === null ? NONE : `${number(ratio)}×`;
}

function cell(samples: number[]): string {
  if (samples.length === 0) return NONE;
  return number(median(samples)) + (samples.length > 1 ? ` ±${Math.round(spread(samples) * 100)}%` : "");
}

function outcome(ratio: number | null, target: number | null): string {
  if (ratio === null || target === null) return NONE;
  return ratio >= target ? "pass" : `miss by ${Math.ceil((1 - ratio / target) * 100)}%`;
}

export function summary(figures: Figures, libraries: LibraryName[]): string {
  const body = ROWS.filter(({ id }) => figures.inputs(id).length > 0).map(({ id, title, target }) => [
    title,
    target === null ? NONE : `${target}×`,
    outcome(figures.meanRatio(id, "lsdom"), target),
    ...libraries.map((library) => times(figures.meanRatio(id, library))),
  ]);
  return body.length > 0 ? table([["Work", "Target", "Result", ...libraries], ...body]) : "";
}

export function details(figures: Figures, libraries: LibraryName[]): string {
  const body = [...ROWS, { id: "require", unit: "ms" }].flatMap(({ id, unit }) =>
    figures
      .inputs(id)
      .map((input, i) => [
        i === 0 ? `${id}, ${unit}` : "",
        id === "xpath" ? `\`${input}\`` : input,
        ...libraries.map((library) => cell(figures.samples(id, input, library))),
        times(figures.ratio(id, input, "lsdom")),
      ]),
  );
  return body.length > 0 ? table([["Work", "Input", ...libraries, "Ratio"], ...body], 2) : "";
}

export function differences({ explained }: Verdict): string {
  const distinct = (values: string[]): string => [...new Set(values)].join(", ");
  const lines = [...explained].map(([cause, series]) => {
    const who = [...new Set(series.map(({ library }) => library))].map(
      (library) => `${library} (${distinct(series.filter((each) => each.library === library).map(({ row }) => row))})`,
    );
    return `- ${cause}. On ${distinct(series.map(({ input }) => input))}: ${who.join(", ")}.`;
  });
  return lines.join("\n");
}

export function sources(documents: Input[]): string {
  const body = documents.map(({ name, origin, bytes }) => [
    name,
    origin ? `Debian package ${origin}` : "generated",
    `${(bytes / 1e6).toFixed(1)} MB`,
  ]);
  return table([["Document", "From", "Size"], ...body], 2);
}
