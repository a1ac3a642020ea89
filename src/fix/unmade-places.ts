import { isKeyStep } from "../evaluator/index.js";
import { Path } from "../path/path.js";
import type { Fix } from "./types.js";

/** The places that fixes would have filled, had they not been left out of their batch. */
export class UnmadePlaces {
  readonly #paths = new Set<string>();
  /** By list, the first index that no longer names the element which the batch meant. */
  readonly #shifted = new Map<string, number>();

  /** Notes a fix that is left out. */
  add(fix: Fix): void {
    if (fix.op !== "move" && fix.op !== "insert") return;
    const path = Path.from(fix.op === "move" ? fix.to : fix.path);
    const index = String(path.nodes.at(-1)) === "-" ? 0 : indexOf(path);
    if (index === undefined) return void this.#paths.add(String(path));
    const list = String(path.parent);
    this.#shifted.set(list, Math.min(index, this.#shifted.get(list) ?? index));
  }

  /** Whether a later fix names such a place, or one inside it. It would hit another, or create it. */
  affect(fix: Fix): boolean {
    const own = Path.from(fix.path);
    const paths = [
      fix.op === "insert" ? own.parent : own,
      fix.op === "move" && Path.from(fix.to).parent,
    ];
    return paths.some((start) => {
      for (let path = start; path; path = path.parent) {
        const first = this.#shifted.get(String(path.parent)) ?? Infinity;
        if (this.#paths.has(String(path)) || (indexOf(path) ?? -1) >= first) return true;
      }
      return false;
    });
  }
}

/** The index that a path ends with, if it does. */
function indexOf({ nodes }: Path): number | undefined {
  const last = nodes.at(-1);
  return last && isKeyStep(last) && typeof last.key === "number" ? last.key : undefined;
}
