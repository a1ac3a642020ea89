// Turns the fixes that a custom validator or a rule gives into a proposal.
import { equal } from "../data/values.js";
import type { Fix } from "../fix/index.js";
import { toInteger } from "../lexer/quoting.js";
import type { PathLike } from "../path/path.js";
import type { Key } from "../path/segments.js";
import type { DataNode } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import { placeOf } from "./places.js";
import { type PlacedFix, hasWork, type Proposal } from "./proposal.js";

/** Finds the places of a batch of fixes, each of which sees what those before it did. */
class FixPlacer {
  readonly #changed = new Set<DataNode | undefined>();

  constructor(private readonly root: DataNode) {}

  place(fix: Fix, next: Fix | undefined): PlacedFix {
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
    const isUnsettled = (container: DataNode, key: Key): boolean => {
      const mayBeIndex = key === "-" || toInteger(String(key)) !== undefined;
      return (
        mayBeIndex && (!container.canHold(key === "-" ? 0 : key) || this.#isChanged(container))
      );
    };
    return placeOf(path, this.root, { mayAppend, isUnsettled });
  }
}

/** The places whose values a fix takes or replaces. Several fixes may add to one list. */
function ownedBy(placed: PlacedFix): DataNode[] {
  const { fix, place, to, isShared } = placed;
  if (isShared || !hasWork(placed) || (fix.op === "insert" && place!.parent?.isArray)) return [];
  return to?.isMissing && !to.parent?.isArray ? [place!, to] : [place!];
}

/** The proposal of a custom issue's own fixes, if it has any. */
export function customProposal(
  { place: at, custom, rule }: Finding,
  fixes = custom!.fixes,
): Proposal | undefined {
  const { safe, repair } = custom!;
  const [fix] = fixes;
  if (!fix) return undefined;
  const root = at.withAncestors().at(-1)!;
  const common = {
    kind: "custom",
    safe,
    repair,
    drops: fixes.some(({ op }) => op === "delete"),
  } as const;
  if (fixes.length === 1 && !rule) {
    const place = placeOf(fix.path, root);
    const to = fix.op === "move" ? placeOf(fix.to, root) : undefined;
    const owns = place && fix.op !== "insert" ? [place] : [];
    return { ...common, place: place ?? at, owns, placedFixes: [{ fix, place, to }] };
  }
  const maker = new FixPlacer(root);
  const placedFixes = fixes.map((each, index) => maker.place(each, fixes[index + 1]));
  const others = placedFixes.flatMap(({ place, to }) => [place ?? [], to ?? []].flat());
  return { ...common, place: at, others, owns: placedFixes.flatMap(ownedBy), placedFixes };
}
