// Keeps the corrections of a repair, each made on the result of the last, as splices on the first text.
import { countUpTo } from "../document/lines.js";
import type { Range } from "../document/source.js";
import { applyExact, invert, mapperOf, type Splice } from "../document/splices.js";
import { type Correction, splicesOf } from "./candidate.js";
import { compose } from "./compose.js";

/** A correction that was made. */
export interface Made {
  /** What its splices touch in the first text. */
  readonly ranges: readonly Range[];
  readonly isSafe: boolean;
}

/** The versions of one text. */
export class History {
  #splices: Splice[] = [];
  #latest: string;
  readonly #made: Made[] = [];
  /** Finds a range of the latest version in the first. */
  original = mapperOf([]);

  constructor(private readonly text: string) {
    this.#latest = text;
  }

  /** Makes the next version. */
  apply(corrections: readonly Correction[], isSafe: boolean): Made[] {
    const made = corrections.map(({ splices }) => ({ ranges: splices.map(this.original), isSafe }));
    const splices = splicesOf(corrections);
    this.#splices = compose(this.text, this.#splices, this.#latest, splices);
    this.#latest = applyExact(this.#latest, splices);
    this.original = mapperOf(invert(this.text, this.#splices));
    for (const one of made) this.#made.push(one);
    return made;
  }

  /**
   * Once all corrections are made, returns the splices of each. Edits that touch share a splice, and an
   * correction that shares one with an unsafe correction is unsafe too.
   */
  resolve(): Map<Made, { splices: Splice[]; isSafe: boolean }> {
    const all = this.#splices;
    const starts = all.map(({ start }) => start);
    const touched = ({ start, end }: Range): Splice[] =>
      all.slice(Math.max(countUpTo(starts, start) - 1, 0), countUpTo(starts, end));
    const resolved = new Map(
      this.#made.map((made) => [
        made,
        { splices: [...new Set(made.ranges.flatMap(touched))], isSafe: made.isSafe },
      ]),
    );
    const unsafe = new Set<Splice>();
    for (let size = -1; size < unsafe.size;) {
      size = unsafe.size;
      for (const correction of resolved.values()) {
        correction.isSafe &&= !correction.splices.some((splice) => unsafe.has(splice));
        if (!correction.isSafe) for (const splice of correction.splices) unsafe.add(splice);
      }
    }
    return resolved;
  }
}
