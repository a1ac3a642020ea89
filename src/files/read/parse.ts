// From a file's bytes to its documents.
import { Document, type DocumentOptions } from "../../document/document.js";
import type { Aliases } from "../../document/edit/aliases.js";
import { isSyntaxError } from "../../document/error.js";
import {
  decodeAs,
  type FormatName,
  guessFormat,
  loadFormat,
  mayBeJson5,
  sampleOf,
} from "../../document/formats.js";
import { splitStream } from "../../document/yaml/stream.js";
import { PathError } from "../../errors.js";
import { UserError } from "../failure.js";
import { opensWithAssignment, templateOf } from "./foreign-formats.js";
import {
  type Extent,
  type InputChunk,
  InputDocument,
  type InputFile,
  type Piece,
  type Syntax,
} from "./input-document.js";
import { checkGuess, explainSyntaxError, type ParseContext, syntaxOf } from "./syntax-errors.js";

/** The flags that say how an input is read. */
export interface InputOptions {
  format?: FormatName | "jsonl";
  /** Which document of a YAML stream. Without it, a stream must have just one that is not empty. */
  doc?: number | "all";
  /** Picks among the documents or records. With it, `doc` defaults to all. */
  where?: { select(chunk: InputChunk): InputChunk; noMatchError(): Error };
  aliases?: Aliases;
  /** Set by the commands that show or mend syntax errors, for which a broken file is a document too. */
  mendsSyntax?: boolean;
  /** Asked of a template that does not parse. With `true`, its file has no documents and is no error. */
  skipsTemplate?(input: InputFile): boolean;
}

/** Parses a whole file into its documents. Without `name`, the format is guessed. */
export async function parseFile(
  input: InputFile,
  bytes: Uint8Array,
  name: FormatName | undefined,
  options: InputOptions,
): Promise<InputChunk> {
  // INI and dotenv files look like TOML, and an edit would spoil them. A pipe has no file to spoil.
  if (input.file === undefined && opensWithAssignment(sampleOf(bytes))) name ??= "toml";
  const chosen = name ?? guessFormat(bytes);
  const format = await loadFormat(chosen);
  const size = bytes.length;
  if (size > format.maxSize) {
    const limit = `${format.maxSize / 2 ** 20} MiB`;
    const reason = `the ${format.label} is larger than ${limit}; only JSON Lines may be of any size`;
    throw new PathError("LIMIT_EXCEEDED", reason);
  }
  const { text, ...coding } = decodeAs(format, bytes);
  const { where, doc = where && "all", aliases } = options;
  const context = { file: input.file, format, isGuessed: !name, hasFormatFlag: true };
  const syntax = options.mendsSyntax ? syntaxOf(text, context, { aliases }) : undefined;
  let document: Document;
  try {
    document = parseText(text, context, { index: doc === "all" ? 0 : doc, aliases });
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    if (chosen === "json" && !options.format && mayBeJson5(input.file)) {
      const chunk = await parseFile(input, bytes, "json5", options).catch(() => undefined);
      if (chunk) return chunk;
    }
    if (templateOf(text, format, error) && options.skipsTemplate?.(input))
      return { pieces: [text], coding, size };
    if (!syntax || doc !== "all") throw error;
    return { pieces: brokenPieces(input, text, syntax), coding, size };
  }
  const { count } = document;
  if (count === 1 || typeof doc === "number") {
    const number = typeof doc === "number" ? doc : 0;
    const extent = { kind: "file", number, linesBefore: 0, text } as const;
    return {
      pieces: [new InputDocument(input, extent, () => document, count === 1 ? syntax : undefined)],
      coding,
      size,
    };
  }
  const sections = splitStream(text);
  if (doc === undefined && sections.filter(({ isEmpty }) => !isEmpty).length !== 1) {
    throw new UserError(`holds ${count} documents; choose with --doc: 0 to ${count - 1}, or all`);
  }
  const pieces = sections.map(({ isEmpty, ...extent }) => {
    const parse = (): Document => new Document(extent.text, format, { aliases });
    return isEmpty
      ? extent.text
      : new InputDocument(input, { ...extent, stream: text }, parse, syntax);
  });
  return { pieces, coding, size };
}

/** The documents of a text that does not parse. Those of a stream may each have a fault, or none. */
function brokenPieces(input: InputFile, text: string, syntax: Syntax): Piece[] {
  const sections = syntax.format.name === "yaml" ? splitStream(text) : [];
  const whole = { kind: "file", number: 0, linesBefore: 0, text } as const;
  const open = (extent: Extent): InputDocument =>
    new InputDocument(input, extent, () => syntax.parse(extent.text), syntax);
  if (sections.length < 2) return [open(whole)];
  const pieces = sections.map(({ isEmpty, ...extent }) =>
    isEmpty ? extent.text : open({ ...extent, stream: text }),
  );
  // The fault may lie between the documents.
  return pieces.some((piece) => piece instanceof InputDocument && piece.error)
    ? pieces
    : [open(whole)];
}

/** Parses a file's text. A syntax error gets its likely cause. */
export function parseText(
  text: string,
  context: ParseContext,
  options?: DocumentOptions,
): Document {
  try {
    const document = new Document(text, context.format, options);
    checkGuess(text, context);
    return document;
  } catch (error) {
    throw explainSyntaxError(error, text, context);
  }
}
