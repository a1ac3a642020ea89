import { lineStart } from "../../../document/lines.js";
import type { Range } from "../../../document/source.js";
import type { AllowEntry, AllowList, IssueHead } from "../../../repair/allow/allow-list.js";
import type { InputDocument } from "../../read/input-document.js";
import { locateOrRoot } from "../issues.js";
import { allowedLines, hasMark } from "./comments.js";

/** What the config and a document's own comments allow in its current text. */
export class Allowance {
  readonly #lines: Set<number>;
  readonly #findEntries: ((issue: IssueHead) => AllowEntry[]) | undefined;

  private constructor(
    private readonly doc: InputDocument,
    list: AllowList | undefined,
  ) {
    this.#findEntries = list?.finderFor(doc.document.value, doc.extent.number);
    this.#lines = allowedLines(doc.document.source, doc.extent.lineAbove);
  }

  /** Returns `undefined` where nothing can be allowed, as in a text that does not parse. */
  static of(doc: InputDocument, list: AllowList | undefined): Allowance | undefined {
    const mayAllow = list || hasMark(doc.text) || hasMark(doc.extent.lineAbove ?? "");
    return mayAllow && !doc.error ? new Allowance(doc, list) : undefined;
  }

  /** Returns the entries that allow an issue, which are none if a comment does; else `undefined`. */
  find(issue: IssueHead, range: Range): AllowEntry[] | undefined {
    const entries = this.#findEntries?.(issue) ?? [];
    return entries.length > 0 || this.#isCommented(issue, range) ? entries : undefined;
  }

  /** A value may stand on the line below its key, and a comment for either line counts. */
  #isCommented({ path }: IssueHead, range: Range): boolean {
    if (this.#lines.size === 0) return false;
    const { document, text } = this.doc;
    const { key = range } = locateOrRoot(document, path);
    return [range, key].some(({ start }) => this.#lines.has(lineStart(text, start)));
  }
}
