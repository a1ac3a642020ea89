// Candidates for a key that goes by another name.
import { keysText } from "../../../lexer/quoting.js";
import { MAX_WORD } from "../../../nearest.js";
import type { DataNode } from "../../../validation/data-node.js";
import {
  areRelated,
  haveSameParts,
  isAbbreviation,
  negationsOf,
  normalize,
  partsOf,
  pluralsOf,
} from "../../../validation/typos.js";
import { WordIndex } from "../../../validation/word-index.js";
import { isVacant } from "../../key-index.js";
import { isNamedForLook, isReference, styleOfKey } from "../../looks.js";
import { moveFix, setFix } from "../../proposal.js";
import { type Candidate, ENOUGH, EVIDENCE, MAX_TRIED_KEYS, WEIGHT } from "./candidate.js";
import { escapesSchema, faultsAt, fitAt, isDeclared, type SchemaContext } from "./fit.js";
import type { Precedents } from "./precedents.js";
import type { Suspects } from "./suspects.js";

/** A name with at least this share of another's letters is that name, cut short: `requires` of `requirements`. */
const MOST_LETTERS = 0.75;

/** A shorter name ends others by chance. */
const MIN_ENDING = 4;

/** The names that one may be, with stray letters before them: `version` for `xxversion`. */
function endingsOf(name: string): string[] {
  const tail = name.slice(-MAX_WORD);
  return Array.from({ length: tail.length - MIN_ENDING }, (_, at) => tail.slice(at + 1));
}

/** Finds the absent keys beside a stray one that it may stand for, and whose value it could be. */
export class Names {
  constructor(
    private readonly suspects: Suspects,
    private readonly precedents: Precedents,
    private readonly context: SchemaContext,
  ) {}

  of(member: DataNode): Candidate[] {
    const [object, name] = [member.parent!, String(member.key)];
    // A key such as `echo "a` is the start of a quoted text with a colon in it, and no name.
    if (/\s["']/.test(name)) return [];
    const declared = this.context.keys.declaredIn(object);
    const isOnly = this.suspects.isUnknown(member) && this.suspects.unknownIn(object) === 1;
    const keys =
      isOnly && (declared.size <= MAX_TRIED_KEYS || this.suspects.wantedIn(object).length > 0)
        ? [...declared]
        : [
            ...WordIndex.of(declared).relatedOrAbbreviated(name),
            ...[...pluralsOf(name), ...endingsOf(name)].filter((key) => declared.has(key)),
          ];
    const opposites = typeof member.value === "boolean" ? negationsOf(name) : [];
    return this.#targets(object, keys).flatMap((target) => {
      if (opposites.includes(partsOf(String(target.key)).join("-")))
        return this.#rename(member, target, !member.value, ENOUGH);
      const score = this.#scoreOf(member, target, isOnly);
      return score > 0 ? this.#rename(member, target, member.value, score) : [];
    });
  }

  /** `directory: [a, b]` as `directories: [a, b]`. */
  pluralOf(member: DataNode): Candidate[] {
    const plurals = member.isArray && member.length > 1 ? pluralsOf(String(member.key)) : [];
    return this.#targets(member.parent!, plurals).flatMap((target) =>
      this.#rename(member, target, member.value, ENOUGH + WEIGHT.relatedName),
    );
  }

  /** `environment: { A: x }` as `env: { A: x }`, where the first is declared too, but with other keys. */
  namesakeOf(member: DataNode): Candidate[] {
    // An open map takes any entries, so the fit proves little. Keys in capitals show that the user chose them.
    const areNames = member.children().every((each) => styleOfKey(each) === "upper");
    const object = member.parent!;
    const related = WordIndex.of(this.context.keys.declaredIn(object)).related(String(member.key));
    return this.#targets(object, related)
      .filter((target) => fitAt(target.with(member.value), this.context) === "valid")
      .flatMap((target) =>
        this.#rename(member, target, member.value, areNames ? ENOUGH : EVIDENCE.tolerated),
      );
  }

  /** The absent keys among some. Of two spellings of one name, it is the one in use, or else the first. */
  #targets(object: DataNode, keys: readonly string[]): DataNode[] {
    const byName = new Map<string, DataNode>();
    for (const key of keys.filter((each) => isVacant(object, each))) {
      const [name, target] = [normalize(key), object.child(key)];
      if (!byName.has(name) || this.precedents.hasEntry(target)) byName.set(name, target);
    }
    return [...byName.values()];
  }

  /** What speaks for a stray key's being meant as an absent one; 0 if nothing does. */
  #scoreOf(member: DataNode, target: DataNode, isOnly: boolean): number {
    const [name, key] = [String(member.key), String(target.key)];
    const renamed = target.with(member.value);
    const isWanted = this.suspects.wanting(target).length > 0;
    // A key that the schema knows in another place was more likely meant as that.
    const isNew = this.context.info.declarationsOf(name).length === 0;
    if (areRelated(name, key) || haveSameParts(name, key)) {
      if (isWanted) return ENOUGH + EVIDENCE.supplies;
      // A placeholder is valid under any key, so the entry may as well belong where its key is declared.
      const isDoubtful =
        (!isNew && this.context.opacity.covers(member)) ||
        (key.length > name.length && escapesSchema(renamed, this.context.info)) ||
        this.#startsOtherForm(target);
      return isDoubtful ? EVIDENCE.tolerated : ENOUGH + WEIGHT.relatedName;
    }
    const isShort = isAbbreviation(name, key);
    const lengths = [name.length, key.length];
    const isUsual = isOnly && this.precedents.looksUsual(renamed);
    const isDescribed =
      isOnly &&
      member.value !== null &&
      (this.#isDescribedAs(name, target) || isNamedForLook(renamed));

    // Any two lists look alike.
    const isLikely = (isUsual && !member.isArray && !member.isObject) || isDescribed;
    // `API_KEY` is a name of the user's own, and `bash: shell` has its key and value swapped.
    const isUnlikeTarget =
      member.value === key ||
      styleOfKey(member) !== styleOfKey(target) ||
      this.precedents.looksUnusual(renamed);
    if (isOnly && isWanted && (isLikely || isNew) && !isUnlikeTarget)
      return (
        ENOUGH +
        (isShort ? WEIGHT.abbreviation : 0) +
        (isUsual ? WEIGHT.usualLook : 0) +
        (isDescribed ? WEIGHT.describedName : 0)
      );
    if (isShort && Math.min(...lengths) >= MOST_LETTERS * Math.max(...lengths)) return ENOUGH;
    // A description has many words by chance, so it decides only for a value that must not be lost.
    if (isDescribed && isNew && isReference(member)) return ENOUGH;
    // In `[regex]`, `regex = "1.0"` has the name of its table for want of a better one.
    if (isUsual && member.key === member.parent!.key) return ENOUGH;
    const isPossible =
      isShort || isUsual || isDescribed || (isOnly && isWanted) || endingsOf(name).includes(key);
    return isPossible ? EVIDENCE.tolerated : 0;
  }

  /** Whether a key would give an object a second form, as `run` would beside `uses`. */
  #startsOtherForm({ parent, key }: DataNode): boolean {
    const { info } = this.context;
    const forms = info.branches(parent!).flatMap((branch) => info.shapesOf(branch));
    return forms.some(({ names, members }) => !members?.size && names?.includes(String(key)));
  }

  /** Whether the first sentence of a key's description uses a name, as "The commit to use" does `commit`. */
  #isDescribedAs(name: string, target: DataNode): boolean {
    const words = partsOf(name).join(" ");
    return this.context.info.likely(target).some(({ description = "" }) => {
      const [sentence] = description.split(/\.\s|\n\n/, 1);
      return words !== "" && ` ${partsOf(sentence!).join(" ")} `.includes(` ${words} `);
    });
  }

  #rename(member: DataNode, target: DataNode, value: unknown, score: number): Candidate[] {
    const { context } = this;
    if (!isDeclared(target, context.info)) return [];
    const renamed = target.with(value);
    const fit = fitAt(renamed, context);
    // A switch would fit any key for text, as "false".
    if (fit === "wrong" || (fit === "close" && typeof value === "boolean")) return [];
    const [key, isInverted] = [keysText([target.key]), value !== member.value];
    const precedent = this.precedents.hasEntry(target) ? WEIGHT.precedent : 0;
    const doubt = fit === "close" && faultsAt(renamed, context)?.length ? WEIGHT.step : 0;
    return [
      {
        repair: isInverted ? "invert-key" : "rename-key",
        score: score + precedent - doubt,
        action: isInverted ? `replace with ${key}: ${value}` : `rename to ${key}`,
        verdict: isInverted ? `is the opposite of ${key}` : `stands for ${key}`,
        placedFixes: [...(isInverted ? [setFix(member, value)] : []), moveFix(member, target)],
        others: [target],
        supplies: this.suspects.wanting(target),
      },
    ];
  }
}
