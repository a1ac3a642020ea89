import { excerpt, printable } from "../../errors.js";
import { isKeyStep } from "../../evaluator/index.js";
import { idTag } from "../../files/check/advice.js";
import type { LocatedIssue } from "../../files/check/issues.js";
import { counted } from "./counted.js";

/** How often one issue is shown in full. */
const SHOWN_REPEATS = 3;

interface Group {
  count: number;
  /** The files of the repeats that are not shown. */
  readonly files: Set<string>;
}

/** The words that repeats of an issue share: its message, with its rule or else the name of its key. */
function sharedWords({ issue: { path, message, rule, severity } }: LocatedIssue): string {
  const level = severity === "warning" ? "warning: " : "";
  if (rule !== undefined) return `${level}${printable(message + idTag(rule))}`;
  const step = path.nodes.findLast((node) => isKeyStep(node) && typeof node.key === "string");
  // A schema's warning is about a spelling, wherever that stands.
  return `${level}${step && !level ? `${excerpt(step.print(true))}: ` : ""}${printable(message)}`;
}

/** Folds the repeats of one issue, in one file or in many, into the first few and a count. */
export class Repeats {
  readonly #groups = new Map<string, Group>();

  /** Counts an issue, and returns whether it is to be left out. An error of syntax never is. */
  folds(located: LocatedIssue): boolean {
    if (located.fault?.isError) return false;
    const words = sharedWords(located);
    const group = this.#groups.get(words) ?? { count: 0, files: new Set() };
    this.#groups.set(words, group);
    if (++group.count <= SHOWN_REPEATS) return false;
    group.files.add(located.file);
    return true;
  }

  /** A line for each issue that was folded. */
  lines(): string[] {
    return [...this.#groups]
      .filter(([, { files }]) => files.size > 0)
      .map(([words, { count, files }]) => {
        const where = files.size === 1 ? printable([...files][0]!) : counted(files.size, "file");
        return `… and ${count - SHOWN_REPEATS} more in ${where}: ${words}`;
      });
  }
}
