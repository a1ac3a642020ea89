import { DIRECT } from "../../data/read.js";
import { excerpt } from "../../errors.js";
import { type Condition, passes } from "../../evaluator/index.js";
import { UserError } from "../../files/failure.js";
import { type InputChunk, InputDocument, type Piece } from "../../files/input-document.js";
import { parseCondition } from "../../parser/parse.js";

/** The condition of `--where`, which picks documents and records by their content. */
export class DocumentFilter {
  readonly #condition: Condition;
  /** Whether any document of the run has matched. */
  hasMatched = false;

  constructor(private readonly text: string) {
    this.#condition = parseCondition(text);
  }

  /** Returns the chunk with each document that does not match as mere text. */
  select(chunk: InputChunk): InputChunk {
    const pick = (piece: Piece): Piece =>
      piece instanceof InputDocument && !this.#keeps(piece) ? piece.extent.text : piece;
    return { ...chunk, pieces: chunk.pieces.map(pick) };
  }

  noMatchError(): UserError {
    return new UserError(`nothing matches --where ${excerpt(this.text)}`, true);
  }

  #keeps(doc: InputDocument): boolean {
    let root: unknown;
    try {
      root = doc.document.value;
    } catch {
      // The command meets the syntax error again, and reports it with its location.
      return true;
    }
    const current = { key: doc.extent.number, value: root };
    const matches = passes(this.#condition, { root, view: DIRECT, current });
    this.hasMatched ||= matches;
    return matches;
  }
}
