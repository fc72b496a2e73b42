/**
 * - `pass`: the result is the standard's.
 * - `wrong`: any other result, an unexpected exception, a hang or a crash.
 * - `unimplemented`: the DOM lacks a member, feature or optional parameter that the case needs.
 * - `whatwg`: the result is that of the WHATWG DOM, which differs from Level 3 on purpose.
 */
export type Verdict = "pass" | "wrong" | "unimplemented" | "whatwg";

/** How one DOM did in one case. */
export interface Result {
  verdict: Verdict;
  /** Absent on a pass. */
  expected?: string;
  /** Absent on a pass. */
  actual?: string;
  /** The calls that led to the result, in the cases of a suite that have no `code` of their own. */
  code?: string;
  /** Whether the baseline lists the case as a failure. Absent without a baseline. */
  known?: boolean;
}

export interface Section {
  title: string;
  url: string;
}

export interface CaseInfo {
  id: string;
  area: string;
  title: string;
  section: Section;
  /** JavaScript whose last line gives the value that is judged. */
  code?: string;
  /** Why the expected result is right, where that has been disputed. */
  note?: string;
}

export interface CaseReport extends CaseInfo {
  /** One for each of the report's `doms`, in their order. */
  results: Result[];
}

export interface DomInfo {
  /** The name or path that the DOM was asked for by. */
  specifier: string;
  name: string;
  version?: string;
}

export interface Report {
  /** The version of this format. */
  version: 1;
  doms: DomInfo[];
  cases: CaseReport[];
}

/** Whether a result fails the run: a failure that the baseline does not list, or a listed one that passes. */
export function isUnexpected({ verdict, known = false }: Result): boolean {
  return (verdict === "pass") === known;
}

/** Whether every case passed or, under a baseline, did as that says. */
export function isSuccess(report: Report): boolean {
  return !report.cases.some(({ results }) => results.some(isUnexpected));
}

/** The kit was asked for something that cannot be done, such as loading a DOM that is not installed. */
export class SetupError extends Error {
  override name = "SetupError";
}
