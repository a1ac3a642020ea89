// Parses the text in rules.
import { isPlain } from "../data/read.js";
import { type PathError, PathSyntaxError } from "../errors.js";
import { isSelector, readsCurrent } from "../evaluator/index.js";
import type { Condition, Operand, PathOperand } from "../evaluator/index.js";
import { filesMatcher } from "../globs.js";
import { checkLength, parseOperand } from "../parser/parse.js";
import type { Key } from "../path/segments.js";
import type { CustomIssue } from "../repair/adapters/custom.js";
import { jsonSchema } from "../repair/adapters/json-schema.js";
import { adapterFor } from "../repair/validator.js";
import type { Adapter } from "../validation/adapter.js";
import type { RuleLabel } from "../validation/finding.js";
import { entriesOf, Fields, Mistake, parseFromMatch, parsePlaces, parseTest } from "./fields.js";
import type { CompiledFix, FixPath } from "./fixes.js";
import { compileValue, parseRuleTemplate, type Template, type ValueMaker } from "./template.js";
import type { Rule, RuleFix, RuleTarget } from "./types.js";

/** What a rule's matches refer to. */
interface CompiledTarget {
  readonly path: PathOperand;
  readonly when: Condition | undefined;
  readonly as: NonNullable<RuleTarget["as"]>;
}

/** A rule that is ready to run. */
export interface CompiledRule {
  readonly source: Rule;
  readonly label: RuleLabel;
  readonly message: Template | undefined;
  readonly when: Condition | undefined;
  readonly each: PathOperand;
  readonly assert: Condition | undefined;
  readonly schema: Adapter | undefined;
  readonly refersTo: CompiledTarget | undefined;
  readonly within: PathOperand | undefined;
  readonly by: readonly Operand[];
  /** Whether the globs of `across` match a path. */
  readonly across: ((path: string) => boolean) | undefined;
  readonly fixes: readonly CompiledFix[] | undefined;
}

const ROOT: PathOperand = { from: "root", nodes: [] };

function parseOnePlace(text: string): PathOperand {
  const path = parseFromMatch(text);
  if (path.nodes.some(isSelector)) throw new Mistake("must name one place, with no selector");
  return path;
}

/** Brackets at the end that hold a call on `@`. The language itself has only `[key(@)]`. */
const CALL_AS_KEY =
  /\[\s*(?!key\(@\))\w+\((?=[^[\]]*@)(?:[^[\]"']|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\[-?\d+\])*\]\s*$/;

function parseFixPath(text: string, parse: (text: string) => PathOperand): FixPath {
  checkLength(text);
  const at = text.search(CALL_AS_KEY);
  if (at < 0) return parse(text);
  try {
    return {
      ...parse(text.slice(0, at)),
      lastKey: parseOperand(text.slice(at + 1, text.lastIndexOf("]"))),
    };
  } catch (error) {
    // Its offset and its suggestion are about one part of the text.
    throw error instanceof PathSyntaxError ? new Mistake(error.fault) : error;
  }
}

function loadSchema(schema: unknown): Adapter {
  // A keyword that is passed over would let every match pass.
  const onWarning = (message: string): never => {
    throw new Mistake(message);
  };
  const onFault = (fault: PathError): never => {
    throw fault;
  };
  return adapterFor(jsonSchema(schema, { onWarning, onFault })) as Adapter;
}

const ADJUSTABLE = new Set(["id", "severity", "files", "across", "message", "safe"]);

/** In a config that extends others: whether a rule only changes some fields of the one with its id. */
export function isAdjustment(rule: Rule): boolean {
  return Object.keys(rule).every((name) => ADJUSTABLE.has(name));
}

/** The fields of a rule that cannot work beside the others, each with the reason. */
function misplacedFields(rule: Rule, target: CompiledTarget | undefined): [keyof Rule, string][] {
  const has = (name: keyof Rule): boolean => rule[name] !== undefined;
  const isComparing = rule.unique || rule.same;
  if (!isComparing && !has("refersTo"))
    return (["within", "across", "by"] as const)
      .filter(has)
      .map((name) => [name, "does nothing without unique, same or refersTo"]);
  if (has("by") && !isComparing && target?.as === "pointer")
    return [["by", "does nothing for a pointer"]];
  if (!has("across")) return [];
  if (has("within"))
    return [["within", "cannot go with across; to compare only some places, use by"]];
  return target && (target.path.from !== "root" || readsCurrent(target.path.nodes))
    ? [["refersTo", "cannot read @ in other documents; to compare only some places, use by"]]
    : [];
}

class Compiler extends Fields {
  readonly #ids = new Set<unknown>();

  constructor(private readonly extendsOthers: boolean) {
    super();
  }

  rule(source: Rule, at: readonly Key[]): CompiledRule {
    const { id, severity, schema, fix } = source;
    if (this.#ids.has(id) && id !== undefined)
      this.mistakes.push({ path: [...at, "id"], message: "is the id of an earlier rule" });
    this.#ids.add(id);
    const field = <T>(name: keyof Rule, parse: (text: string) => T): T | undefined =>
      this.text(source[name], [...at, name], parse);
    const isSchema = typeof schema === "boolean" || isPlain(schema);
    const globs = this.texts(source.across, [...at, "across"], String);
    const rule: CompiledRule = {
      source,
      label: { id, severity: severity === "warning" ? severity : "error" },
      message: field("message", parseRuleTemplate),
      when: field("when", parseTest),
      each: field("each", parsePlaces) ?? ROOT,
      assert: field("assert", parseTest),
      schema: isSchema ? this.attempt([...at, "schema"], () => loadSchema(schema)) : undefined,
      refersTo: this.#target(source.refersTo, [...at, "refersTo"]),
      within: field("within", parsePlaces),
      by: this.texts(source.by, [...at, "by"], parseOperand),
      across:
        globs.length > 0 ? this.attempt([...at, "across"], () => filesMatcher(globs)) : undefined,
      fixes:
        fix && entriesOf<RuleFix>(fix).map((each, index) => this.#fix(each, [...at, "fix", index])),
    };
    if (this.extendsOthers && isAdjustment(source)) return rule;
    for (const [name, message] of misplacedFields(source, rule.refersTo))
      this.mistakes.push({ path: [...at, name], message });
    return rule;
  }

  #target(target: Rule["refersTo"], at: readonly Key[]): CompiledTarget | undefined {
    if (target === undefined) return undefined;
    if (typeof target === "string")
      return { path: this.text(target, at, parseFromMatch) ?? ROOT, when: undefined, as: "name" };
    const { path, when, as = "name" } = Object(target) as RuleTarget;
    if (as === "pointer" && when !== undefined)
      this.mistakes.push({ path: [...at, "when"], message: "does nothing for a pointer" });
    return {
      path:
        this.text(path, [...at, "path"], as === "pointer" ? parseOnePlace : parseFromMatch) ?? ROOT,
      when: this.text(when, [...at, "when"], parseTest),
      as,
    };
  }

  #fix(fix: RuleFix, at: readonly Key[]): CompiledFix {
    const value = (name: "value" | "expect"): ValueMaker | undefined =>
      fix[name] === undefined
        ? undefined
        : compileValue(fix[name], (text, keys) =>
            this.text(text, [...at, name, ...keys], parseRuleTemplate),
          );
    return {
      ...fix,
      path: this.text(fix.path, [...at, "path"], (text) => parseFixPath(text, parseFromMatch))!,
      to: this.text(fix.to, [...at, "to"], (text) => parseFixPath(text, parseOnePlace)),
      value: value("value"),
      expect: value("expect"),
    };
  }
}

/** Compiles the `rules` of a config, and finds the mistakes in them. */
export function compileRules(config: unknown): { rules: CompiledRule[]; mistakes: CustomIssue[] } {
  const compiler = new Compiler(Object(config).extends !== undefined);
  const rules = entriesOf<Rule>(Object(config).rules).map((rule, index) =>
    compiler.rule(rule, ["rules", index]),
  );
  return { rules, mistakes: compiler.mistakes };
}
