// The other values that a scalar may stand for. The fixers of wrong types and values share this.
import type { DataNode } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import { ListCache } from "../../validation/list-cache.js";
import { hasType } from "../../validation/schema-info.js";
import type { NearWord } from "../../validation/typos.js";
import { WordIndex } from "../../validation/word-index.js";
import { isExact, parseExact } from "../number-spelling.js";
import type { Spelling } from "../pass.js";
import { parseEmbedded } from "./embedded-json.js";

/** A scalar, read as another type. */
export interface Coercion {
  readonly value: unknown;
  readonly safe: boolean;
}

/** The scalar types other than `null`. */
export const SCALARS = ["string", "number", "integer", "boolean"];

function coercionsOfText(text: string): Coercion[] {
  const bare = text.trim();
  const number = parseExact(bare);
  // "1.10" is the number 1.1, but the spelling may have mattered.
  if (number !== undefined) return [{ value: number, safe: String(number) === text }];
  if (/^(true|false)$/i.test(bare)) return [{ value: /^t/i.test(bare), safe: true }];
  if (/^(yes|on|no|off)$/i.test(bare)) return [{ value: /^(yes|on)$/i.test(bare), safe: false }];
  const embedded = parseEmbedded(bare);
  return embedded ? [{ value: embedded, safe: false }] : [];
}

/** Reads text as the number, boolean or JSON that it spells, and a number or a boolean as text. */
export function coercionsOf(place: DataNode, spelling: Spelling): Coercion[] {
  const { value } = place;
  if (typeof value === "string") return coercionsOfText(value);
  if (typeof value !== "number" && typeof value !== "boolean" && typeof value !== "bigint") {
    return [];
  }
  const known = typeof value !== "number" || isExact(value);
  const text = spelling(place) ?? (known ? String(value) : undefined);
  return text === undefined ? [] : [{ value: text, safe: true }];
}

/** Whether a value is among those that a finding lists. */
export const isListed = ({ allowed }: Finding, value: unknown): boolean =>
  !!allowed && WordIndex.of(allowed).has(value);

/** The coercion that has a type which a finding wants, or is a value that it lists. */
export function fittingCoercion(finding: Finding, spelling: Spelling): Coercion | undefined {
  const { place, types = [] } = finding;
  return coercionsOf(place, spelling).find(
    ({ value }) => hasType(value, types) || isListed(finding, value),
  );
}

/** The listed values that a finding's value, taken as text, may be a typo of. All are equally near. */
export function nearValues({ place, allowed }: Finding, spelling: Spelling): NearWord[] {
  if (!allowed) return [];
  const text =
    typeof place.value === "string" ? place.value : coercionsOf(place, spelling)[0]?.value;
  return text === undefined ? [] : WordIndex.of(allowed).nearest(text as string);
}

const stemOf = (word: string): string => word.replace(/\d+/g, "0");
const numberedStems = new ListCache<ReadonlySet<string>>();
const stemsOf = (words: readonly unknown[]): Set<string> =>
  new Set(words.map((each) => stemOf(String(each))));

/** Whether listed values differ from a text only in their digits. It is then a code that is not listed, and no typo. */
export function differsInDigits({ place, allowed = [] }: Finding): boolean {
  const stem = stemOf(String(place.value));
  return /\d/.test(stem) && numberedStems.get([allowed], () => stemsOf(allowed)).has(stem);
}

/** The listed value that differs only in case or separators, unless a coercion is listed itself. */
export function exactRespelling(finding: Finding, spelling: Spelling): string | undefined {
  const [near, rival] = nearValues(finding, spelling);
  if (!near?.exact || rival) return undefined;
  return isListed(finding, fittingCoercion(finding, spelling)?.value) ? undefined : near.word;
}
