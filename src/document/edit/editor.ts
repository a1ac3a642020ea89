import { PathError } from "../../errors.js";
import { equal } from "../../data/values.js";
import type { Format } from "../format.js";
import { PARSED, valueOf } from "../members.js";
import type { Source } from "../source.js";
import { Draft } from "./draft.js";
import { type Aliases, settleLinks } from "./links.js";
import { Replay, type TextChange } from "./replay.js";
import { rewrite } from "./rewrite.js";

/** Turns changes to a document's data into a new document. The old one stays as it is. */
export class Editor {
  /**
   * The data to work changes out on. Unless aliases are to get copies, an anchor and its aliases
   * are one object here, so that a batch sees its own edits through each of them.
   */
  readonly data: unknown;

  constructor(
    readonly source: Source,
    private readonly format: Format,
    private readonly index: number,
    private readonly aliases: Aliases | undefined,
  ) {
    const shares = source.linked && aliases !== "local";
    this.data = shares ? valueOf(source.root, PARSED, new Map()) : source.value;
  }

  /**
   * The document after the changes, whose value must pass `isIntended`. A change that the text
   * cannot take throws; with `onRefusal` it is reported there instead, and there is no result.
   */
  write(
    changes: readonly TextChange[],
    isIntended: (value: unknown) => boolean,
    onRefusal?: (change: number, error: PathError) => void,
  ): Source | undefined {
    const { source, format, index, aliases } = this;
    if (changes.length === 0) return source;
    const draft = new Draft(source);
    const replay = new Replay(draft, aliases);
    let refused = false;
    for (const [at, change] of changes.entries()) {
      try {
        replay.apply(change);
      } catch (error) {
        if (!onRefusal || !(error instanceof PathError)) throw error;
        // A clash may be only the echo of an earlier refusal, and a refused move shifts what follows.
        if (refused && error.code === "EDIT_REFUSED") break;
        onRefusal(at, error);
        refused = true;
        if (change.op === "move") break;
      }
    }
    if (refused) return undefined;
    if (!source.linked) return rewrite(format, draft, index, isIntended);
    // An edit also shows wherever an alias repeats it, which the plain data cannot tell.
    settleLinks(draft, aliases);
    const intended = valueOf(draft.root.node, draft);
    return rewrite(format, draft, index, (value) => equal(intended, value));
  }
}
