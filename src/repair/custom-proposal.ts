// Turns the fixes that a custom validator or a rule gives into a proposal.
import { equal } from "../data/values.js";
import { PathError } from "../errors.js";
import type { Fix } from "../fix/index.js";
import { toInteger } from "../lexer/quoting.js";
import { Path, type PathLike } from "../path/path.js";
import type { DataNode } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import { placeOf } from "./adapters/custom.js";
import { type Edit, hasWork, type Proposal } from "./proposal.js";

/** Finds the places of a batch of fixes, each of which sees what those before it did. */
class EditMaker {
  readonly #changed = new Set<DataNode | undefined>();

  constructor(private readonly root: DataNode) {}

  editOf(fix: Fix, next: Fix | undefined): Edit {
    const place = this.#placeOf(fix.path, fix.op === "insert");
    const to = fix.op === "move" ? this.#placeOf(fix.to, true) : undefined;
    const isSequel = [place, to].some((each) => each && this.#isChanged(each));
    const isShared =
      this.#changed.size === 0 &&
      fix.op === "default" &&
      next?.op === "move" &&
      equal(fix.value, {});
    if (fix.op !== "insert" || !place?.parent?.isArray) this.#changed.add(place);
    if (!to?.parent?.isArray) this.#changed.add(to);
    return { fix, place, to, isSequel, isShared };
  }

  #isChanged(place: DataNode): boolean {
    return place.withAncestors().some((each) => this.#changed.has(each));
  }

  /** Returns `undefined` for a selector, and for an element of a list that is not there yet. */
  #placeOf(path: PathLike, mayAppend: boolean): DataNode | undefined {
    let keys;
    try {
      keys = Path.from(path).keys(this.root.value);
    } catch (error) {
      if (error instanceof PathError) return undefined;
      throw error;
    }
    let place = this.root;
    for (const [step, key] of keys.entries()) {
      const mayBeIndex = key === "-" || toInteger(String(key)) !== undefined;
      if (mayBeIndex && (!place.canHold(key === "-" ? 0 : key) || this.#isChanged(place)))
        return undefined;
      // Each appended element gets a node of its own.
      if (place.isArray && key === "-" && mayAppend && step === keys.length - 1)
        return place.child(place.length).with(undefined);
      if (place.isArray && !place.canHold(key)) return undefined;
      place = place.child(key);
    }
    return place;
  }
}

/** The places whose values an edit takes or replaces. Several edits may add to one list. */
function ownedBy(edit: Edit): DataNode[] {
  const { fix, place, to, isShared } = edit;
  if (isShared || !hasWork(edit) || (fix.op === "insert" && place!.parent?.isArray)) return [];
  return to?.isMissing && !to.parent?.isArray ? [place!, to] : [place!];
}

/** The proposal of a custom issue's own fixes, if it has any. */
export function customProposal({ place: at, custom, rule }: Finding): Proposal | undefined {
  const { fixes, safe } = custom!;
  const [fix] = fixes;
  if (!fix) return undefined;
  const root = at.withAncestors().at(-1)!;
  const common = { kind: "custom", safe, drops: fixes.some(({ op }) => op === "delete") } as const;
  if (fixes.length === 1 && !rule) {
    const place = placeOf(fix.path, root);
    const to = fix.op === "move" ? placeOf(fix.to, root) : undefined;
    const owns = place && fix.op !== "insert" ? [place] : [];
    return { ...common, place: place ?? at, owns, edits: [{ fix, place, to }] };
  }
  const maker = new EditMaker(root);
  const edits = fixes.map((each, index) => maker.editOf(each, fixes[index + 1]));
  const others = edits.flatMap(({ place, to }) => [place ?? [], to ?? []].flat());
  return { ...common, place: at, others, owns: edits.flatMap(ownedBy), edits };
}
