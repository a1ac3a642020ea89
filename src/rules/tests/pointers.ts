// `refersTo` with `as: pointer`: a `#/…` pointer leads to a value. With `across`, so does `other.yaml#/…`.
import type { Place } from "../../data/place.js";
import { childKeys, isBranch, MISSING, read } from "../../data/read.js";
import { excerpt } from "../../errors.js";
import { splitUri } from "../../json-schema/uri.js";
import { keyOfToken, pointerText, tokenOfKey } from "../../path/notations.js";
import { WordIndex } from "../../validation/word-index.js";
import { keysOf } from "../document-set.js";
import type { Failure, Test } from "../failure.js";
import { type MatchScope, scopeOf, search } from "../match.js";
import type { Survey } from "../survey.js";
import { namesIn } from "./names.js";

function childOf(value: unknown, key: string): unknown {
  if (!Array.isArray(value)) return isBranch(value) ? read(value, key) : MISSING;
  return /^(?:0|[1-9]\d*)$/.test(key) ? read(value, Number(key)) : MISSING;
}

const follow = (start: unknown, keys: readonly string[]): unknown => keys.reduce(childOf, start);

/** The path of the file at an address, from that of the file which holds it. A URL has none. */
function fileAt(address: string, from: string): string | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(address)) return undefined;
  const names = from.split("/").slice(0, -1);
  // An address has the same escapes as a fragment.
  for (const name of splitUri(`#${address}`)[1].split("/")) {
    if (name === ".." && (names.at(-1) ?? "..") !== "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  }
  return names.join("/");
}

export function pointerTest(survey: Survey): Test {
  const { rule, view, top } = survey;
  /** The keys of the objects in which a pointer has missed. Those of this document may change later. */
  const ownWords = new Map<unknown, WordIndex>();
  const otherWords = view.set.index("keys", () => new Map<unknown, WordIndex>());
  const startIn = (scope: MatchScope): unknown => search(rule.refersTo!.path, scope).next()?.value;

  function test(place: Place, start: unknown, words: Map<unknown, WordIndex>): Failure[] {
    const text = place.value as string;
    const [address, pointer] = splitUri(text);
    const keys = pointer.split("/").slice(1).map(keyOfToken);
    let [holder, at] = [start, 0];
    for (; at < keys.length && childOf(holder, keys[at]!) !== MISSING; at++)
      holder = childOf(holder, keys[at]!);
    // A fragment that is no pointer, such as `#name`, is not judged.
    if (at === keys.length || pointer[0] !== "/") return [];

    if (!words.has(holder)) words.set(holder, WordIndex.of(childKeys(holder)));
    const leadsOn = (key: string): boolean =>
      follow(holder, [key, ...keys.slice(at + 1)]) !== MISSING;
    const guesses = words
      .get(holder)!
      .nearestOfFew(keys[at]!, leadsOn)
      .map(({ word }) => {
        const plain = keys.with(at, word).map(tokenOfKey).join("/");
        const isEscaped = text !== `${address}#${pointer}` || word.includes("%");
        // Half of a surrogate pair has no escape.
        const fragment = isEscaped ? plain.replace(/\P{Cs}+/gu, encodeURI) : plain;
        return { op: "set", path: keysOf(place), value: `${address}#/${fragment}` } as const;
      });
    const reached = excerpt(`${address}#${pointerText(keys.slice(0, at))}`);
    const message = `leads nowhere: ${reached} has no ${excerpt(JSON.stringify(keys[at]))}`;
    return [{ place, message, guesses, repair: "respell-reference" }];
  }

  function testAddress(place: Place, base: Place): Failure[] {
    const [address] = splitUri(place.value as string);
    const file = view.file === undefined ? undefined : fileAt(address, view.file);
    if (address === "" || (file !== undefined && file === view.file))
      return test(place, startIn({ ...top, current: place, base }), ownWords);
    if (file === undefined || !rule.across?.(file)) return [];
    const [document] = view.set.inFile(file);
    if (document) return test(place, startIn(scopeOf(document.value, undefined)), otherWords);
    return [{ place, message: `leads nowhere: ${excerpt(file)} is not among the files of across` }];
  }

  return (match) => {
    const [base] = survey.scopeAround(match) ?? [];
    const places = Array.isArray(match.value) ? namesIn(match) : [match];
    return places.flatMap((place) =>
      base && typeof place.value === "string" ? testAddress(place, base) : [],
    );
  };
}
