// Works out, from one validation's findings, which values may stand in the wrong place or form.
import { addTo } from "../../../add-to.js";
import type { DataNode } from "../../../validation/data-node.js";
import { type Diagnosis, isTypoOrTypeFix, renameTarget } from "../../proposal.js";
import { fitAt, hasDeclaredKey, isDeclared, isOwnFault, type SchemaContext } from "./fit.js";
import { suitsInOtherForm } from "./regroupings.js";

/** The nearest members before and after a key that are in their right place. */
export interface Neighbours {
  readonly previous: DataNode | undefined;
  readonly next: DataNode | undefined;
  /** The member right after it, wherever that belongs. */
  readonly following: DataNode | undefined;
}

const mayBeStructural = ({ finding: { kind, custom }, hint }: Diagnosis): boolean =>
  !custom && hint === undefined && kind !== "duplicate" && kind !== "deprecated";

/** The findings of one validation, indexed by place. */
export class Suspects {
  /** The values of the wrong sort for their place, and the keys that are not allowed. */
  readonly faulty = new Set<DataNode>();
  /** Undeclared keys that an open schema lets in, near a place that lacks something. */
  readonly tolerated = new Set<DataNode>();
  readonly #within = new Map<DataNode, Diagnosis[]>();
  readonly #at = new Map<DataNode, Diagnosis[]>();
  readonly #wanting = new Map<DataNode, Diagnosis[]>();
  readonly #wantedIn = new Map<DataNode, DataNode[]>();
  readonly #missing = new Map<unknown, DataNode[]>();
  readonly #unknown = new Map<DataNode | undefined, Set<DataNode>>();
  readonly #neighbours = new Map<DataNode, Neighbours>();

  constructor(
    diagnoses: readonly Diagnosis[],
    private readonly context: SchemaContext,
  ) {
    const open = diagnoses.filter((each) => mayBeStructural(each) && !this.#isExplained(each));
    const nearLack = new Set<DataNode | undefined>();
    for (const diagnosis of open) {
      const { place, kind, wanted = [] } = diagnosis.finding;
      addTo(this.#at, place, diagnosis);
      if (kind === "unknown" && this.#isFree(place)) {
        this.#unknown.set(
          place.parent,
          (this.#unknown.get(place.parent) ?? new Set<DataNode>()).add(place),
        );
      }
      if (kind === "missing") addTo(this.#missing, place.key, place);
      const lacking = kind === "missing" || place.value === null ? [place] : wanted;
      for (const key of kind === "unknown" ? [] : lacking) {
        if (key.isMissing && !this.#wanting.has(key)) addTo(this.#wantedIn, key.parent!, key);
        addTo(this.#wanting, key, diagnosis);
        nearLack.add(key.parent);
      }
      for (const holder of place.withAncestors().slice(0, 3)) {
        const isFaulty = !holder.isMissing && isOwnFault(diagnosis.finding, holder, context.info);
        if (isFaulty && this.#isFree(holder)) this.faulty.add(holder);
      }
    }
    const names = new Set([...this.#wantedIn.values()].flat().map(({ key }) => key));
    const near = [...nearLack].flatMap((object) => [
      object,
      object?.parent,
      ...(object?.children() ?? []),
    ]);
    for (const object of new Set(near)) if (object?.isObject) this.#addTolerated(object, names);
    for (const diagnosis of open.length > 0 ? diagnoses : []) {
      for (const holder of diagnosis.finding.place.withAncestors())
        addTo(this.#within, holder, diagnosis);
    }
  }

  /** The diagnoses at a place or anywhere inside it. */
  within(place: DataNode): readonly Diagnosis[] {
    return this.#within.get(place) ?? [];
  }

  /** The diagnoses at exactly this place. */
  at(place: DataNode): readonly Diagnosis[] {
    return this.#at.get(place) ?? [];
  }

  /** The diagnoses that report a place as missing or empty. */
  wanting(place: DataNode): readonly Diagnosis[] {
    return this.#wanting.get(place) ?? [];
  }

  /** The keys that an object lacks, or of which it needs one. */
  wantedIn(object: DataNode): readonly DataNode[] {
    return this.#wantedIn.get(object) ?? [];
  }

  /** The places at which a key of this name is reported missing. */
  missing(key: unknown): readonly DataNode[] {
    return this.#missing.get(key) ?? [];
  }

  /** Whether a key is reported as one that may not stand where it does. */
  isUnknown(place: DataNode): boolean {
    return this.at(place).some(({ finding: { kind } }) => kind === "unknown" || kind === "key");
  }

  /** How many keys of an object are reported as unknown. */
  unknownIn(object: DataNode): number {
    return this.#unknown.get(object)?.size ?? 0;
  }

  /** Whether a member's key, and not only its value, may be in the wrong object. */
  isStray(member: DataNode): boolean {
    if (this.tolerated.has(member) || this.isUnknown(member)) return true;
    // An empty key is where the entries after it belong, unless it is itself not allowed.
    if (member.value === null || !this.faulty.has(member)) return false;
    return !isDeclared(member, this.context.info);
  }

  neighboursOf(member: DataNode): Neighbours {
    if (!this.#neighbours.has(member)) {
      const all = member.parent!.children();
      const isAnchor = (each: DataNode): boolean =>
        each.parent!.isArray
          ? !this.faulty.has(each)
          : !this.isStray(each) ||
            (!this.isUnknown(each) && hasDeclaredKey(each, this.context.info));
      let anchor: DataNode | undefined;
      const step = (each: DataNode): DataNode | undefined => {
        const passed = anchor;
        if (isAnchor(each)) anchor = each;
        return passed;
      };
      const before = all.map(step);
      anchor = undefined;
      for (let at = all.length - 1; at >= 0; at--) {
        this.#neighbours.set(all[at]!, {
          previous: before[at],
          next: step(all[at]!),
          following: all[at + 1],
        });
      }
    }
    return this.#neighbours.get(member)!;
  }

  /** A typo or a wrong type is the smaller mistake, unless the value does not suit the fixed key. */
  #isExplained({ proposal }: Diagnosis): boolean {
    if (!isTypoOrTypeFix(proposal)) return false;
    const target = proposal!.safe ? undefined : renameTarget(proposal);
    const trial = target?.with(proposal!.place.value);
    if (!trial || fitAt(trial, this.context) !== "wrong") return true;
    // A scalar may only lack its list.
    return !trial.isArray && !trial.isObject && suitsInOtherForm(trial, this.context);
  }

  /** A top-level `$schema` is for tools, and what lies inside an opaque value is not ours to move. */
  #isFree(place: DataNode): boolean {
    const isSchemaKey = place.depth === 1 && place.key === "$schema";
    const isNamed = !place.parent?.isObject || typeof place.key === "string";
    return isNamed && !isSchemaKey && !this.context.opacity.coversKey(place);
  }

  /** `wanted` has the names of the missing keys. Those count even where any key is let in. */
  #addTolerated(object: DataNode, wanted: ReadonlySet<unknown>): void {
    const { info, keys } = this.context;
    const declared = keys.declaredIn(object);
    for (const member of object.children()) {
      const name = member.key as string;
      if (declared.has(name) || this.faulty.has(member) || !this.#isFree(member)) continue;
      const isUndeclared = declared.size > 0 && info.likely(member).length === 0;
      if (wanted.has(name) || (isUndeclared && !keys.typosIn(object).has(name)))
        this.tolerated.add(member);
    }
  }
}
