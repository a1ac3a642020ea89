// Runs rules on a document's data, as a validator.
import { keysTo, type Place } from "../data/place.js";
import { excerpt } from "../errors.js";
import { passes, unquotedMessage } from "../evaluator/index.js";
import type { Fix } from "../fix/index.js";
import { keysText } from "../lexer/quoting.js";
import type { Key } from "../path/segments.js";
import { toStandardSchema } from "../repair/adapters/native.js";
import type { StandardSchema } from "../repair/adapters/standard.js";
import type { Part } from "../validation/adapter.js";
import type { DataNode } from "../validation/data-node.js";
import type { Finding } from "../validation/finding.js";
import type { CompiledRule } from "./compile.js";
import { alone, type SetView } from "./document-set.js";
import type { Failure, Test } from "./failure.js";
import { concreteFixes } from "./fixes.js";
import { type MatchScope, Unfixable } from "./match.js";
import { matchesOf, Survey } from "./survey.js";
import { renderMessage, ValueRenderer } from "./template.js";
import { nameTest } from "./tests/names.js";
import { pointerTest } from "./tests/pointers.js";
import { sameTest } from "./tests/same.js";
import { subsetTest } from "./tests/subsets.js";
import { uniqueTest } from "./tests/unique.js";

const REFERENCE_TESTS = { name: nameTest, pointer: pointerTest, subset: subsetTest };

/** The tests of a rule that compare a match with other places. */
function comparisonsOf(survey: Survey, matches: readonly Place[], renderer: ValueRenderer): Test[] {
  const { refersTo, source } = survey.rule;
  const makers = [
    refersTo && REFERENCE_TESTS[refersTo.as],
    source.unique && uniqueTest,
    source.same && sameTest,
  ];
  return makers.flatMap((make) => (make ? make(survey, matches, renderer) : []));
}

/** Withholds the fixes if a file of the set could not be read, since its content might change the verdict. */
function inDoubt(failure: Failure, unread: string | undefined): Failure {
  if (unread === undefined) return failure;
  return { ...failure, guesses: [], whyUnfixed: `${excerpt(unread)} could not be read` };
}

/** One rule's run on one document. */
class RuleRun {
  constructor(
    private readonly survey: Survey,
    private readonly renderer: ValueRenderer,
  ) {}

  parts(): Part[] {
    const parts = this.#test();
    const { unquoted, root, rule } = this.survey;
    if (unquoted.size === 0) return parts;
    // The rule has other matches than its author meant, so it changes none of them.
    const custom = { fixes: [], choices: [], safe: false, path: undefined };
    const unfixed = parts.map(({ findings, restate }) => ({
      restate,
      findings: findings.map((one) => ({ ...one, custom: { ...one.custom, ...custom } })),
    }));
    const warnings = [...unquoted].map((name): Finding => ({
      kind: "invalid",
      place: root,
      message: `the rule has no fixes here: ${unquotedMessage(name)}`,
      custom: { ...custom, asWritten: true },
      rule: { ...rule.label, severity: "warning" },
    }));
    return [{ findings: warnings }, ...unfixed];
  }

  #test(): Part[] {
    const { rule, top } = this.survey;
    const matches = matchesOf(rule, top);
    if (!matches?.length) return [];
    const findings = this.#failures(matches).map((failure) => this.#finding(failure));
    return [{ findings }, ...(rule.schema && !rule.fixes ? [this.#schemaPart(matches)] : [])];
  }

  #scope(match: Place): MatchScope {
    return { ...this.survey.top, current: match };
  }

  /** The node of a match, with the match's value even if it has no node of its own. */
  #nodeWithValue(match: Place): DataNode {
    const node = this.survey.nodeOf(match);
    return Object.is(node.value, match.value) ? node : node.with(match.value);
  }

  /** For each match, what the first test that it fails objects to. */
  #failures(matches: readonly Place[]): Failure[] {
    const { assert, schema, fixes, source } = this.survey.rule;
    const comparisons = comparisonsOf(this.survey, matches, this.renderer);
    if (!assert && !schema && comparisons.length === 0) {
      const message = fixes ? "needs to be changed" : "is not allowed";
      return matches.map((place) => ({ place, message, asWritten: true }));
    }
    return matches.flatMap((place): Failure | Failure[] => {
      if (assert && !passes(assert, this.#scope(place)))
        return { place, message: `must satisfy ${excerpt(source.assert!)}`, asWritten: true };
      // With fixes of its own, a rule has one issue for the whole match.
      const [fault] = schema && fixes ? this.#schemaFindings(place) : [];
      if (fault) {
        const inside = keysText(fault.place.keys().slice(keysTo(place).length));
        const message = `${excerpt(inside)} ${fault.message}`.trim();
        return { place, message, facts: { judgesText: true } };
      }
      for (const test of comparisons) {
        const failures = test(place);
        if (failures.length > 0) return failures.map((one) => inDoubt(one, this.survey.unread));
      }
      return [];
    });
  }

  /** The rule's own fixes, or else the test's one guess. Throws `Unfixable`. */
  #fixesFor({ place, guesses = [], whyUnfixed }: Failure): readonly Fix[] {
    const { fixes } = this.survey.rule;
    if (whyUnfixed) throw new Unfixable(whyUnfixed);
    if (fixes) return concreteFixes(fixes, this.#scope(place), this.renderer);
    return guesses.length === 1 ? guesses : [];
  }

  #finding(failure: Failure): Finding {
    const { place, note, facts, subject, guesses, repair, copied, asWritten } = failure;
    const { rule } = this.survey;
    let message = rule.message
      ? renderMessage(rule.message, this.#scope(subject ?? place)) + (note ? ` (${note})` : "")
      : failure.message;
    let fixes: readonly Fix[] = [];
    try {
      fixes = this.#fixesFor(failure);
    } catch (error) {
      if (!(error instanceof Unfixable)) throw error;
      message += ` (not fixed: ${error.message})`;
    }
    const safe = rule.source.safe ?? !!rule.fixes;
    const places = [...this.renderer.copied.splice(0), ...(copied && !rule.fixes ? [copied] : [])];
    const copies = places.map((each) => this.survey.nodeOf(each));
    // Only the rule's author can vouch for the most common value, and nobody for a respelling.
    const guessed = !rule.fixes && {
      repair,
      choices: guesses,
      safe: safe && repair === "align-value",
    };
    return {
      kind: "invalid",
      ...facts,
      place: this.survey.nodeOf(place),
      message,
      custom: { fixes, safe, path: undefined, copies, asWritten, ...guessed },
      rule: rule.label,
    };
  }

  #schemaFindings(match: Place): Finding[] {
    const find = (node: DataNode): Finding[] =>
      this.survey.rule.schema!.find(node, false) as Finding[];
    const node = this.#nodeWithValue(match);
    const found = find(node);
    if (found.length > 0 || node.parent || node.value !== null) return found;
    // An empty document, such as a page with no front matter, is null, which `required` lets pass.
    return find(node.with({})).filter(({ kind }) => kind === "missing");
  }

  /** What the rule's schema objects to. These findings get the usual fixes of a schema. */
  #schemaPart(matches: readonly Place[]): Part {
    const { schema, label, message, source } = this.survey.rule;
    const failed = new Map<DataNode | undefined, Map<Key, Place>>();
    const findings = matches.flatMap((match) => {
      const found = this.#schemaFindings(match);
      if (found.length === 0) return found;
      const { parent, key } = this.survey.nodeOf(match);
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

/** The validator that runs these rules, each on the data as it is. A rule with no view sees that data alone. */
export function rulesValidator(
  rules: readonly CompiledRule[],
  views?: ReadonlyMap<CompiledRule, SetView>,
): StandardSchema {
  return toStandardSchema({
    findParts(root) {
      const renderer = new ValueRenderer();
      return rules.flatMap((rule) =>
        new RuleRun(new Survey(rule, root, views?.get(rule) ?? alone()), renderer).parts(),
      );
    },
  });
}
