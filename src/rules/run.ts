// Runs rules on a document's data, as a validator.
import { keysTo, type Place } from "../data/place.js";
import { excerpt, pathLabel } from "../errors.js";
import { passes, unquotedMessage } from "../evaluator/index.js";
import { Fingerprints } from "../data/fingerprint.js";
import type { Fix } from "../fix/index.js";
import { keysText } from "../lexer/quoting.js";
import type { Key } from "../path/segments.js";
import { toStandardSchema } from "../repair/adapters/native.js";
import type { StandardSchema } from "../repair/adapters/standard.js";
import type { Part } from "../validation/adapter.js";
import type { DataNode } from "../validation/data-node.js";
import { type Facts, type Finding, locate } from "../validation/finding.js";
import { ValueIndex } from "../data/value-index.js";
import type { CompiledRule } from "./compile.js";
import { concreteFixes } from "./fixes.js";
import { type MatchScope, scopeOf, search, Unfixable } from "./match.js";
import { type BrokenReference, referenceTest } from "./references.js";
import { renderMessage, ValueRenderer } from "./template.js";

/** What a test finds wrong at a place. */
interface Failure {
  readonly place: Place;
  /** For a rule that has no message. */
  readonly message: string;
  readonly facts?: Partial<Facts>;
  /** What `@` is in the message, if not the value at the place. */
  readonly subject?: Place;
  /** For a rule that has no fix of its own, an unsafe one, or several that are equally likely. */
  readonly guesses?: readonly Fix[];
  /** Whether the test is about the value as it is written, even if that is a placeholder. */
  readonly asWritten?: boolean;
}

function failureOf({ place, isKey, message, meant }: BrokenReference): Failure {
  const path = keysTo(place) as Key[];
  if (!isKey)
    return { place, message, guesses: meant.map((value) => ({ op: "set", path, value })) };
  const guesses = meant.map((key): Fix => ({ op: "move", path, to: [...path.slice(0, -1), key] }));
  return {
    place,
    message,
    guesses,
    facts: { kind: "key" },
    subject: { ...place, value: place.key },
  };
}

/** One rule's run on one document. */
class RuleRun {
  /** The bare names of its conditions that the data shows to be meant as text. */
  readonly #unquoted = new Set<string>();
  readonly #top: MatchScope;

  constructor(
    private readonly rule: CompiledRule,
    private readonly root: DataNode,
    private readonly renderer: ValueRenderer,
  ) {
    this.#top = scopeOf(root.value, (name) => this.#unquoted.add(name));
  }

  parts(): Part[] {
    const parts = this.#test();
    if (this.#unquoted.size === 0) return parts;
    // The rule has other matches than its author meant, so it changes none of them.
    const custom = { fixes: [], choices: [], safe: false, path: undefined };
    const unfixed = parts.map(({ findings, restate }) => ({
      restate,
      findings: findings.map((one) => ({ ...one, custom: { ...one.custom, ...custom } })),
    }));
    const warnings = [...this.#unquoted].map((name): Finding => ({
      kind: "invalid",
      place: this.root,
      message: `the rule has no fixes here: ${unquotedMessage(name)}`,
      custom: { ...custom, asWritten: true },
      rule: { ...this.rule.label, severity: "warning" },
    }));
    return [{ findings: warnings }, ...unfixed];
  }

  #test(): Part[] {
    const { when, each, schema, fixes } = this.rule;
    const top = this.#top;
    if (when && !passes(when, top)) return [];
    const matches = search(each, top).all();
    const findings = this.#failures(matches).map((failure) => this.#finding(failure));
    return [{ findings }, ...(schema && !fixes ? [this.#schemaPart(matches)] : [])];
  }

  #scope(match: Place): MatchScope {
    return { ...this.#top, current: match };
  }

  /** The node of a place. For one that has none, such as a list's `length`, the nearest above. */
  #node(place: Place): DataNode {
    return locate(this.root, keysTo(place), "", () => ({ kind: "invalid" }))[0]!.place;
  }

  /** The node of a match, with the match's value even if it has no node of its own. */
  #nodeWithValue(match: Place): DataNode {
    const node = this.#node(match);
    return Object.is(node.value, match.value) ? node : node.with(match.value);
  }

  /** For each match, what the first test that it fails objects to. */
  #failures(matches: readonly Place[]): Failure[] {
    const { assert, schema, refersTo, fixes, source } = this.rule;
    if (!assert && !schema && !refersTo && !source.unique) {
      const message = fixes ? "needs to be changed" : "is not allowed";
      return matches.map((place) => ({ place, message, asWritten: true }));
    }
    const brokenIn = refersTo && referenceTest(refersTo);
    const seen = source.unique ? new ValueIndex<Place>(new Fingerprints().of) : undefined;
    return matches.flatMap((place): Failure | Failure[] => {
      const scope = this.#scope(place);
      const first = seen?.add(place);
      if (assert && !passes(assert, scope))
        return { place, message: `must satisfy ${excerpt(source.assert!)}`, asWritten: true };
      // With fixes of its own, a rule has one issue for the whole match.
      const [fault] = schema && fixes ? this.#schemaFindings(place) : [];
      if (fault) {
        const inside = keysText(fault.place.keys().slice(keysTo(place).length));
        const message = `${excerpt(inside)} ${fault.message}`.trim();
        return { place, message, facts: { judgesText: true } };
      }
      const broken = brokenIn?.(scope) ?? [];
      if (broken.length > 0 || !first) return broken.map(failureOf);
      const message = `repeats the value at ${pathLabel(keysText(keysTo(first)))}`;
      return { place, message, facts: { kind: "duplicate", duplicateOf: this.#node(first) } };
    });
  }

  #finding({ place, message: usual, facts, subject, guesses = [], asWritten }: Failure): Finding {
    const { rule, renderer } = this;
    let message = rule.message ? renderMessage(rule.message, this.#scope(subject ?? place)) : usual;
    let fixes = guesses.length === 1 ? [...guesses] : [];
    try {
      if (rule.fixes) fixes = concreteFixes(rule.fixes, this.#scope(place), renderer);
    } catch (error) {
      if (!(error instanceof Unfixable)) throw error;
      [message, fixes] = [`${message} (not fixed: ${error.message})`, []];
    }
    const safe = !!rule.fixes && rule.source.safe !== false;
    const copies = renderer.copied.splice(0).map((each) => this.#node(each));
    const guessed = !rule.fixes && { repair: "respell-reference" as const, choices: guesses };
    const custom = { fixes, safe, path: undefined, copies, asWritten, ...guessed };
    return {
      kind: "invalid",
      ...facts,
      place: this.#node(place),
      message,
      custom,
      rule: rule.label,
    };
  }

  #schemaFindings(match: Place): Finding[] {
    const find = (node: DataNode): Finding[] => this.rule.schema!.find(node, false) as Finding[];
    const node = this.#nodeWithValue(match);
    const found = find(node);
    if (found.length > 0 || node.parent || node.value !== null) return found;
    // An empty document, such as a page with no front matter, is null, which `required` lets pass.
    return find(node.with({})).filter(({ kind }) => kind === "missing");
  }

  /** What the rule's schema objects to. These findings get the usual fixes of a schema. */
  #schemaPart(matches: readonly Place[]): Part {
    const { schema, label, message, source } = this.rule;
    const failed = new Map<DataNode | undefined, Map<Key, Place>>();
    const findings = matches.flatMap((match) => {
      const found = this.#schemaFindings(match);
      if (found.length === 0) return found;
      const { parent, key } = this.#node(match);
      failed.set(parent, (failed.get(parent) ?? new Map()).set(key, match));
      return found.map((finding) => ({ ...finding, judgesText: true }));
    });
    // By parent and key, since a value that a fix only tries has a node of its own.
    const matchAt = ({ parent, key }: DataNode): Place | undefined => failed.get(parent)?.get(key);
    return {
      findings,
      info: schema!.info!.repeatedAt((place) => !!matchAt(place)),
      isUnsafe: source.safe === false,
      restate: (finding) => {
        const match = message && finding.place.withAncestors().map(matchAt).find(Boolean);
        const words = match ? renderMessage(message, this.#scope(match)) : finding.message;
        return { ...finding, message: words, rule: label };
      },
    };
  }
}

/** The validator that runs these rules, each on the data as it is. */
export function rulesValidator(rules: readonly CompiledRule[]): StandardSchema {
  return toStandardSchema({
    findParts(root) {
      const renderer = new ValueRenderer();
      return rules.flatMap((rule) => new RuleRun(rule, root, renderer).parts());
    },
  });
}
