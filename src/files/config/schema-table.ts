// The `schemas` of a config: which schema each document has.
import { describe } from "../../data/read.js";
import { excerpt } from "../../errors.js";
import { passes, unquotedMessage } from "../../evaluator/index.js";
import { keysOf } from "../../rules/document-set.js";
import { type MatchScope, scopeOf, Unfixable } from "../../rules/match.js";
import { lookUp, type Reference } from "../../rules/reference.js";
import type { SchemaEntry } from "../../rules/schema-entries.js";
import { bySpecificity, type GlobMatch, GlobTable } from "../glob-table.js";
import type { InputDocument } from "../read/input-document.js";
import { outerWordsOf } from "../read/sketch.js";
import type { SchemaChoice } from "../schemas/choice.js";
import { isNone } from "../schemas/find.js";

/** What a glob stands for, and the config that says so. */
export interface SchemaRow {
  readonly value: string | readonly SchemaEntry[];
  readonly base: string;
}

/** Nothing in it means anything to a path or a URL, on any system. */
const SEGMENT = /^(?!\.+$)[\p{L}\p{N}_.+-]{1,200}$/u;

/** Why a value of a document cannot be part of a schema's name. */
class BadSegment extends Error {}

/** The text of a reference. Throws `Unfixable` if it has no value. */
function segmentOf(reference: Reference, scope: MatchScope, doc: InputDocument): string {
  const {
    value,
    sources: [place],
  } = lookUp(reference, scope);
  // A version `1.10` is not `1.1`.
  const isSpelt = typeof value === "number" && place?.value === value && !doc.error;
  const spelling = isSpelt ? doc.document.spelling(keysOf(place)) : undefined;
  const text = value === null || Object(value) === value ? undefined : (spelling ?? String(value));
  if (text !== undefined && SEGMENT.test(text)) return text;
  const what = text === undefined ? `the ${describe(value)}` : excerpt(JSON.stringify(text));
  const allowed = "one name of letters, digits and _ . + -";
  throw new BadSegment(`\${${excerpt(reference.text)}} must be ${allowed}, and not ${what}`);
}

/** The choice that a glob makes for a document, unless none of its entries fits. */
function choiceOf(
  { glob, value: { value, base } }: GlobMatch<SchemaRow>,
  doc: InputDocument | undefined,
): SchemaChoice | undefined {
  const common = { source: "config", base, reason: `${glob} in ${base}` } as const;
  if (typeof value === "string") return { ...common, name: isNone(value) ? null : value };
  if (!doc) return undefined;
  let unquoted: string | undefined;
  const data = doc.error ? outerWordsOf(doc.text) : doc.document.value;
  const scope = scopeOf(data, (name) => (unquoted ??= name));
  for (const { when, schema, source } of value) {
    const fits = !when || passes(when, scope);
    const reason = when ? `${common.reason}, when ${excerpt(source.when!)}` : common.reason;
    const choice = { ...common, reason, name: source.schema };
    if (unquoted) return { ...choice, problem: unquotedMessage(unquoted) };
    if (!fits) continue;
    if (isNone(source.schema)) return { ...choice, name: null };
    try {
      const parts = schema.map((one) =>
        typeof one === "string" ? one : segmentOf(one, scope, doc),
      );
      return { ...choice, name: parts.join("") };
    } catch (error) {
      if (error instanceof BadSegment) return { ...choice, problem: error.message };
      if (!(error instanceof Unfixable)) throw error;
    }
  }
  if (!doc.error) return undefined;
  const doubt = "it does not parse, and its schema depends on its data";
  return { ...common, name: value[0]!.source.schema, doubt, isUnusable: true };
}

/** The globs of `schemas`. Paths are given from the config's folder. */
export class SchemaTable {
  readonly #table: GlobTable<SchemaRow>;

  /** Where globs of two configs fit equally, the first row wins. */
  constructor(rows: Iterable<readonly [glob: string, row: SchemaRow]>) {
    this.#table = new GlobTable(rows);
  }

  /** Whether the schema of a file may depend on its data. */
  dependsOnData(path: string): boolean {
    const [best] = this.#table.matches(path);
    return !!best && typeof best.value.value !== "string";
  }

  /** The choice of the most specific glob that has one. Without `doc`, lists have none. */
  choose(path: string, doc?: InputDocument): SchemaChoice | undefined {
    const [best, ...others] = this.#table.matches(path).flatMap((match) => {
      const choice = choiceOf(match, doc);
      return choice ? { match, choice } : [];
    });
    if (!best) return undefined;
    const { match, choice } = best;
    const rival = others.find(
      (other) =>
        bySpecificity(match, other.match) === 0 &&
        other.choice.base === choice.base &&
        other.choice.name !== choice.name,
    );
    if (!rival) return choice;
    return { ...choice, doubt: `the globs ${match.glob} and ${rival.match.glob} fit it equally` };
  }
}
