// Reads one file of a rule's `across`.
import type { Document } from "../../../document/document.js";
import { formatOfFile } from "../../../document/formats.js";
import { annotationsOf } from "../../../document/leaves.js";
import { keysText } from "../../../lexer/quoting.js";
import type { Key } from "../../../path/segments.js";
import type { SetDocument } from "../../../rules/document-set.js";
import { type Failure, failureOf, locateInFile } from "../../failure.js";
import { documentsIn, type InputDocument, type InputFile } from "../../read/input-document.js";
import { type InputOptions, parseFile } from "../../read/parse.js";
import { recordsIn } from "../../read/records.js";

/** What could be read of a file. */
export interface SetFile {
  /** By the number of their extent. */
  readonly documents: ReadonlyMap<number, SetDocument>;
  /** Why some or all of it could not be read. */
  readonly failure: Failure | undefined;
}

type Loss = ReturnType<NonNullable<SetDocument["lossAt"]>>;

/** Returns what a copy of each place would lose. A tag also covers all that is under it. */
function lossesIn(document: Document): (keys: readonly Key[]) => Loss {
  const annotations = annotationsOf(document);
  if (annotations.size === 0) return () => undefined;
  const holders = new Map<string, Loss>();
  for (const [path, { kind }] of annotations) {
    // A dot in a quoted key only adds a text that is no path.
    const ends = [0, ...Array.from(path.matchAll(/[.[]|$/g), ({ index }) => index)];
    for (const holder of ends.map((end) => path.slice(0, end)))
      if (holders.get(holder) !== "tag") holders.set(holder, kind === "tag" ? kind : "spelling");
  }
  return (keys) =>
    keys.some((_, end) => annotations.has(keysText(keys.slice(0, end))))
      ? "tag"
      : holders.get(keysText(keys));
}

function setDocumentOf(doc: InputDocument, file: string): SetDocument {
  const { document } = doc;
  let losses: ReturnType<typeof lossesIn> | undefined;
  return {
    file,
    value: document.value,
    locate: (keys) => String(doc.locate(keys)),
    lossAt: (keys) => (losses ??= lossesIn(document))(keys),
  };
}

/** Reads all the documents of a file that parse. `path` is what globs see of it. */
export async function readSetFile(
  input: InputFile,
  path: string,
  read: () => Uint8Array,
  format: InputOptions["format"] = formatOfFile(input.file),
): Promise<SetFile> {
  const documents = new Map<number, SetDocument>();
  let failure: Failure | undefined;
  try {
    const pieces =
      format === "jsonl"
        ? recordsIn(input, read())
        : (await parseFile(input, read(), format, { doc: "all", mendsSyntax: true })).pieces;
    for (const doc of documentsIn(pieces)) {
      try {
        documents.set(doc.extent.number, setDocumentOf(doc, path));
      } catch (error) {
        failure ??= failureOf(doc.locateError(error));
      }
    }
  } catch (error) {
    failure = failureOf(locateInFile(input.name, error));
  }
  return { documents, failure };
}
