import type { Finding } from "../finding.js";
import type { Outline } from "../outline.js";
import type { Site } from "../site.js";
import type { Proposal } from "./proposal.js";
import { nearest, recasingsOf, type Respelling, swapsOf } from "./spelling.js";

/** An object's undeclared keys, each with the absent declared keys that it is nearest to. */
type Strays = Map<string, Respelling[]>;

/** The rules for keys. One object serves one validation, and studies each object once. */
export class KeyRules {
  readonly #declared = new Map<Site, Set<string>>();
  readonly #strays = new Map<Site, Strays>();

  constructor(
    private readonly outline: Outline | undefined,
    private readonly isSame: (a: Site, b: Site) => boolean,
  ) {}

  /** For a key that is not allowed: the key it was meant to be, or else its removal. */
  unknown({ place, kind, allowed, scope }: Finding): Proposal | undefined {
    const object = place.parent;
    if (!object?.isRecord || typeof place.key !== "string") return undefined;
    const known = [...(allowed ?? this.#declaredIn(object))];
    const vacant = known.filter((key) => isVacant(object, key));
    const near = nearest(place.key, vacant);
    if (near.length > 0) return near.length === 1 ? rename(place, near[0]!) : undefined;
    const fitted = this.#fitPattern(place, scope ?? this.outline);
    if (fitted || kind === "key") return fitted;
    // Beside the key that it resembles, it may hold the value that was meant.
    const rivals = nearest(place.key, known).map(({ word }) => object.child(word));
    const isSpare = rivals.every((rival) => this.isSame(rival, place));
    return isSpare ? { rule: "drop", place, safe: false } : undefined;
  }

  /** The undeclared keys beside an absent one that may be misspellings of it. */
  suspects(place: Site): Proposal[] {
    const object = place.parent;
    if (!object?.isRecord || !place.absent) return [];
    // Without an outline any neighbour may be a declared key in its own right.
    const strays = this.outline ? this.#straysOf(object) : this.#study(object, [place.key]);
    return [...strays].flatMap(([name, near]) => {
      const match = near.find(({ word }) => word === place.key);
      const exact = match?.exact === true && near.length === 1 && this.outline !== undefined;
      return match ? [rename(object.child(name), { ...match, exact })] : [];
    });
  }

  /**
   * For an issue at or under a key that only a catch-all rule lets in: the declared key that it
   * may have been meant to be. The key is legal as it stands, so only a close likeness counts.
   */
  astray(place: Site): Proposal | undefined {
    for (const step of this.outline ? place.lineage().reverse() : []) {
      const { parent: object, key } = step;
      if (!object?.isRecord || typeof key !== "string" || step.absent) continue;
      if (this.#declaredIn(object).has(key)) continue;
      const [near, rival] = this.#straysOf(object).get(key) ?? [];
      if (near && !rival && near.distance <= (key.length < 6 ? 0.9 : 1)) {
        return rename(step, { ...near, exact: false });
      }
    }
    return undefined;
  }

  /** A key that a pattern would accept in another case, or with two letters swapped back. */
  #fitPattern(place: Site, outline: Outline | undefined): Proposal | undefined {
    const object = place.parent!;
    const patterns = (outline?.possible(object) ?? []).flatMap((shape) => [
      ...(shape.patterns ?? []).map(([pattern]) => pattern),
      ...(shape.keyPatterns ?? []),
    ]);
    const fits = (key: string): boolean => patterns.some((pattern) => pattern.test(key));
    const key = place.key as string;
    if (patterns.length === 0 || fits(key)) return undefined;
    const usable = (word: string): boolean => fits(word) && isVacant(object, word);
    const swapped = swapsOf(key).filter(usable);
    const word = recasingsOf(key).find(usable) ?? (swapped.length === 1 ? swapped[0] : undefined);
    return word === undefined ? undefined : rename(place, { word, exact: false });
  }

  #declaredIn(object: Site): Set<string> {
    let declared = this.#declared.get(object);
    if (!declared) this.#declared.set(object, (declared = new Set(this.outline?.declared(object))));
    return declared;
  }

  #straysOf(object: Site): Strays {
    let strays = this.#strays.get(object);
    if (!strays) this.#strays.set(object, (strays = this.#study(object, this.#declaredIn(object))));
    return strays;
  }

  #study(object: Site, candidates: Iterable<unknown>): Strays {
    const declared = this.#declaredIn(object);
    const names = object.names().filter((name) => !declared.has(name));
    const vacant = names.length > 0 ? [...candidates].filter((key) => isVacant(object, key)) : [];
    return new Map(names.map((name) => [name, nearest(name, vacant)]));
  }
}

function isVacant(object: Site, key: unknown): boolean {
  return typeof key === "string" && key !== "__proto__" && object.child(key).absent;
}

function rename(place: Site, { word, exact }: Omit<Respelling, "distance">): Proposal {
  return { rule: "rename", place, value: word, safe: exact };
}
