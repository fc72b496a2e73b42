// From samples to the figures that are shown.
import { RIVALS } from "./rows";
import type { LibraryName, Series } from "./task";

export function median(samples: number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Half the range, as a share of the median. */
export function spread(samples: number[]): number {
  return (Math.max(...samples) - Math.min(...samples)) / 2 / median(samples);
}

/** Null if a value is missing: a mean over fewer inputs would not be comparable. */
function geometricMean(values: (number | null)[]): number | null {
  if (values.length === 0 || values.includes(null)) return null;
  return Math.exp(values.reduce<number>((sum, value) => sum + Math.log(value!), 0) / values.length);
}

export class Figures {
  constructor(private readonly series: Series[]) {}

  inputs(row: string): string[] {
    return [...new Set(this.series.filter((each) => each.row === row).map(({ input }) => input))];
  }

  samples(row: string, input: string, library: LibraryName): number[] {
    return this.series
      .filter((each) => each.row === row && each.input === input && each.library === library)
      .flatMap(({ samples }) => samples);
  }

  median(row: string, input: string, library: LibraryName): number | null {
    const samples = this.samples(row, input, library);
    return samples.length > 0 ? median(samples) : null;
  }

  /** How many times better `library` does than whichever rival is better on this input. */
  ratio(row: string, input: string, library: LibraryName): number | null {
    const own = this.median(row, input, library);
    const rivals = RIVALS.flatMap((rival) => this.median(row, input, rival) ?? []);
    return own === null || rivals.length === 0 ? null : Math.min(...rivals) / own;
  }

  meanRatio(row: string, library: LibraryName): number | null {
    return geometricMean(this.inputs(row).map((input) => this.ratio(row, input, library)));
  }
}
