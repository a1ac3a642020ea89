// Runs the search for a document's faults with a validator, and makes its edits.
import { DocumentError } from "../../../document/error.js";
import { PathError } from "../../../errors.js";
import { adapterFor, type Validator } from "../../../repair/validator.js";
import { applyEdits, type SyntaxRepair } from "../../../syntax-repair/apply-edits.js";
import { findFaults } from "../../../syntax-repair/find-faults.js";
import type { SyntaxIssue } from "../../../syntax-repair/issue.js";
import type { Strictness } from "../../../syntax-repair/json/strict.js";
import { Budget, type Declarations } from "../../../syntax-repair/trial-parser.js";
import { DataNode } from "../../../validation/data-node.js";
import type { InputDocument, InputFile } from "../../read/input-document.js";
import { checkValue, isOfSchema } from "../data.js";

/** What a search for faults takes account of. */
export interface SyntaxFlags {
  /** Says which reading of a text was meant. */
  readonly validator: Validator | undefined;
  readonly strict?: boolean;
  readonly skip?: readonly string[];
  /** The number of lines that edits of earlier documents have added. */
  readonly lineShift?: number;
}

/** The documents of a stream share the budget of their file. Each record of JSON Lines has its own. */
const budgets = new WeakMap<InputFile, Budget>();

function declarationsOf(validator: Validator): Declarations | undefined {
  const { info } = adapterFor(validator);
  return (
    info && {
      keysOf: (value, place) => [...info.declaredKeys(DataNode.root(value).descendant(place))],
      isUndeclared: (value, place) => info.isUndeclared(DataNode.root(value).descendant(place)),
    }
  );
}

/** Returns the faults of a document's current text. */
export async function searchFaults(
  doc: InputDocument,
  strictness: Strictness,
  options: SyntaxFlags,
): Promise<SyntaxIssue[]> {
  const { validator, strict, skip, lineShift = 0 } = options;
  const { input, text, error, extent } = doc;
  const { format, explain } = doc.syntax!;
  const isRecord = extent.kind === "record";
  if (isRecord || !budgets.has(input))
    budgets.set(input, new Budget((extent.stream ?? text).length));
  const work = findFaults({
    text,
    parsed: error ?? doc.document.source,
    format,
    isRecord,
    stream: extent.stream,
    linesBefore: extent.linesBefore + lineShift,
    budget: budgets.get(input)!,
    hasSchema: !!validator,
    declarations: validator && declarationsOf(validator),
    strictness,
    skip,
  });
  let next = work.next();
  try {
    while (!next.done)
      next = work.next((await checkValue(next.value, validator!, { strict })).filter(isOfSchema));
  } catch (thrown) {
    // A hand-written validator may not expect the shape that a wrong reading has.
    if (!(thrown instanceof PathError) || thrown.code !== "VALIDATOR_FAILED") throw thrown;
    return searchFaults(doc, strictness, { ...options, validator: undefined });
  }
  // Where nothing is found to mend, the file may be in another format.
  return next.value.map((fault) =>
    fault.message === error?.problem
      ? {
          ...fault,
          message: explain(new DocumentError(error.code, fault.message, fault), text).problem,
        }
      : fault,
  );
}

/** Mends a document's text, and returns what was mended and what is left. */
export function mendFaults(
  doc: InputDocument,
  faults: readonly SyntaxIssue[],
  unsafe: boolean,
): SyntaxRepair {
  const repair = applyEdits(doc.text, faults, unsafe);
  if (repair.fixed.length > 0) doc.replaceText(repair.text);
  return repair;
}
