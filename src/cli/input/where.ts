import { DIRECT } from "../../data/read.js";
import { excerpt } from "../../errors.js";
import { type Condition, conditionText, dollarHint, passes } from "../../evaluator/index.js";
import { UserError } from "../../files/failure.js";
import { type InputChunk, InputDocument, type Piece } from "../../files/read/input-document.js";
import { parseCondition } from "../../parser/parse.js";
import type { Session } from "../session.js";
import { type OnUnquoted, refuseUnquoted, warnOfUnquoted } from "./unquoted.js";

/** The condition of `--where`, which picks documents and records by their content. */
export class DocumentFilter {
  readonly #condition: Condition;
  readonly #onUnquoted: OnUnquoted;
  /** Whether any document of the run has matched. */
  hasMatched = false;

  constructor(
    private readonly text: string,
    session: Session,
    isEdit: boolean,
  ) {
    this.#condition = parseCondition(text);
    this.#onUnquoted = isEdit ? refuseUnquoted : warnOfUnquoted(session);
  }

  /** Returns the chunk with each document that does not match as mere text. */
  select(chunk: InputChunk): InputChunk {
    const pick = (piece: Piece): Piece =>
      piece instanceof InputDocument && !this.#keeps(piece) ? piece.extent.text : piece;
    return { ...chunk, pieces: chunk.pieces.map(pick) };
  }

  noMatchError(): UserError {
    const hint = dollarHint(conditionText(this.#condition));
    const reason = `nothing matches --where ${excerpt(this.text)}`;
    return new UserError(hint ? `${reason}; ${hint}` : reason, true);
  }

  #keeps(doc: InputDocument): boolean {
    let root: unknown;
    try {
      root = doc.document.value;
    } catch {
      // The command meets the syntax error again, and reports it with its location.
      return true;
    }
    const current = { parent: undefined, key: doc.extent.number, value: root };
    const unquoted: string[] = [];
    const onUnquoted = (name: string): void => void unquoted.push(name);
    let matches: boolean;
    try {
      matches = passes(this.#condition, { root, view: DIRECT, current, onUnquoted });
    } catch (error) {
      throw doc.locateError(error);
    }
    this.hasMatched ||= matches;
    for (const name of unquoted) this.#onUnquoted(doc, name);
    return matches;
  }
}
