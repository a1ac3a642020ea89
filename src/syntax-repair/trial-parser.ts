// Parses and judges candidate texts, within a budget.
import type { Codec } from "../document/codec.js";
import { DocumentError } from "../document/error.js";
import type { Source } from "../document/source.js";
import type { PathLike } from "../path/path.js";

/** How many times one repair may read its text. */
const MAX_PARSES = 18;
/** The characters that it may read however short the text is. A short text affords more faults. */
const MIN_BUDGET = 4 * 1024 * 1024;

/** As much of a schema's issue as the search needs. */
export interface SchemaIssue {
  readonly path: PathLike;
  readonly kind?: string;
  /** Whether it has a safe fix, and so says little against a reading. */
  readonly safe?: boolean;
  /** The id of the repair that its fix belongs to, if it has a fix. */
  readonly repair?: string;
}

/** What a schema declares for the places of a value. */
export interface Declarations {
  /** The keys that it names for the map at a place. */
  keysOf(value: unknown, place: readonly (string | number)[]): string[];
  /** Whether it names other keys beside the last one of a place, and says nothing of that one. */
  isUndeclared(value: unknown, place: readonly (string | number)[]): boolean;
}

/** Work that yields values and is given their issues, so that a schema may be asynchronous. */
export type Judged<T> = Generator<unknown, T, readonly SchemaIssue[]>;

/** The characters that one repair may still parse. */
export class Budget {
  #left: number;

  constructor(size: number) {
    this.#left = Math.max(MIN_BUDGET, MAX_PARSES * size);
  }

  /** Whether a text of this length can still be read. */
  allows(length: number): boolean {
    return this.#left >= length;
  }

  /** Even the shortest text takes a parser some time, which `least` stands for. */
  spend(length: number, least = 500): void {
    this.#left -= Math.max(length, least);
  }
}

/** Runs a parse. Returns an error at a place of the text, such as a syntax error, and throws any other. */
export function sourceOrError(parse: () => Source): Source | DocumentError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof DocumentError) return error;
    throw error;
  }
}

/** Parses the trial versions of one document, and asks its schema about them. */
export class TrialParser {
  /** The search and each later pass ask about the same reading. */
  readonly #issues = new WeakMap<Source, readonly SchemaIssue[]>();

  constructor(
    private readonly codec: Pick<Codec, "parse">,
    readonly hasSchema: boolean,
    readonly budget: Budget,
    readonly declarations?: Declarations,
  ) {}

  parse(text: string): Source | DocumentError {
    this.budget.spend(text.length);
    return sourceOrError(() => this.codec.parse(text, 0));
  }

  *issuesOf(source: Source): Judged<readonly SchemaIssue[]> {
    if (!this.hasSchema) return [];
    if (!this.#issues.has(source)) this.#issues.set(source, yield source.value);
    return this.#issues.get(source)!;
  }
}
