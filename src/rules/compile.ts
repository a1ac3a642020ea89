// Parses the text in rules, and finds the mistakes that config.schema.json cannot.
import { isPlain } from "../data/read.js";
import { PathError, PathSyntaxError, reasonOf } from "../errors.js";
import { isSelector, type Condition, type PathOperand } from "../evaluator/index.js";
import { addRegExpFunctions } from "../functions/regexp.js";
import { fromJsonPath } from "../parser/json-path.js";
import { parse, parseCondition, parseRelative } from "../parser/parse.js";
import type { Key } from "../path/segments.js";
import type { CustomIssue } from "../repair/adapters/custom.js";
import { jsonSchema } from "../repair/adapters/json-schema.js";
import { adapterFor } from "../repair/validator.js";
import type { Adapter } from "../validation/adapter.js";
import type { RuleLabel } from "../validation/finding.js";
import type { CompiledFix } from "./fixes.js";
import { compileValue, parseRuleTemplate, type Template, type ValueMaker } from "./template.js";
import type { Rule, RuleFix } from "./types.js";

/** A rule that is ready to run. */
export interface CompiledRule {
  readonly source: Rule;
  readonly label: RuleLabel;
  readonly message: Template | undefined;
  readonly when: Condition | undefined;
  readonly each: PathOperand;
  readonly assert: Condition | undefined;
  readonly schema: Adapter | undefined;
  readonly refersTo: PathOperand | undefined;
  readonly fixes: readonly CompiledFix[] | undefined;
}

/** A mistake in a field, with the text that may have been meant. */
class Mistake {
  constructor(
    readonly message: string,
    readonly suggestion?: string | undefined,
  ) {}
}

function mistakeOf(thrown: unknown): Mistake {
  if (thrown instanceof Mistake) return thrown;
  if (thrown instanceof PathSyntaxError)
    return new Mistake(`${thrown.fault} at offset ${thrown.offset}`, thrown.suggestion);
  if (thrown instanceof PathError) return new Mistake(reasonOf(thrown).split("\n")[0]!);
  throw thrown;
}

/** Parses a field. Its `..` may be a typo or JSONPath's descent, so neither is suggested. */
function withoutGuessing<T>(parse: (text: string) => T, text: string): T {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof PathSyntaxError) || !text.startsWith("..", error.offset - 1))
      throw error;
    throw new Mistake(`has .. at offset ${error.offset - 1}; write one dot, or .**. for any depth`);
  }
}

function jsonPathMistake(text: string): Mistake {
  const exact = fromJsonPath(text);
  const hint = exact ? "" : ", and has no slices, unions or ~; its filters differ too";
  return new Mistake(`is JSONPath; a path starts at the root without a $${hint}`, exact);
}

/** A path that names places. */
function parsePlaces(text: string, parsePath = parseRelative): PathOperand {
  if (/^\s*\$[.[]/.test(text)) throw jsonPathMistake(text);
  const path = withoutGuessing(parsePath, text);
  const [head] = path.nodes;
  if (head?.kind === "literal")
    throw new Mistake("starts with a literal, not a key", text.replace(String(head), "[$&]"));
  return path;
}

const parseTest = (text: string): Condition => withoutGuessing(parseCondition, text);

function parseDestination(text: string): PathOperand {
  const path = parsePlaces(text);
  if (path.nodes.some(isSelector)) throw new Mistake("must name one place, with no selector");
  return path;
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

/** Compiles rules of any shape. A field of the wrong type is left for the schema to report. */
class Compiler {
  readonly mistakes: CustomIssue[] = [];
  readonly #ids = new Set<unknown>();

  rule(source: Rule, at: readonly Key[]): CompiledRule {
    const { id, severity = "error", schema, fix } = source;
    if (this.#ids.has(id) && id !== undefined)
      this.mistakes.push({ path: [...at, "id"], message: "is the id of an earlier rule" });
    this.#ids.add(id);
    const field = <T>(name: keyof Rule, parse: (text: string) => T): T | undefined =>
      this.#text(source[name], [...at, name], parse);
    const isSchema = typeof schema === "boolean" || isPlain(schema);
    return {
      source,
      label: { id, severity },
      message: field("message", parseRuleTemplate),
      when: field("when", parseTest),
      each: field("each", parsePlaces) ?? { from: "root", nodes: [] },
      assert: field("assert", parseTest),
      schema: isSchema ? this.#attempt([...at, "schema"], () => loadSchema(schema)) : undefined,
      refersTo: field("refersTo", parsePlaces),
      fixes: Array.isArray(fix)
        ? fix.map((each, index) => this.#fix(Object(each), [...at, "fix", index]))
        : undefined,
    };
  }

  /** Only checks the text in an entry of `allow`, whose path starts at the root. */
  allowed({ path, when }: Record<string, unknown>, at: readonly Key[]): void {
    this.#text(path, [...at, "path"], (text) =>
      parsePlaces(text, (one) => ({ from: "root", nodes: parse(one) })),
    );
    this.#text(when, [...at, "when"], parseTest);
  }

  #fix(fix: RuleFix, at: readonly Key[]): CompiledFix {
    const value = (name: "value" | "expect"): ValueMaker | undefined =>
      fix[name] === undefined
        ? undefined
        : compileValue(fix[name], (text, keys) =>
            this.#text(text, [...at, name, ...keys], parseRuleTemplate),
          );
    return {
      ...fix,
      path: this.#text(fix.path, [...at, "path"], parsePlaces)!,
      to: this.#text(fix.to, [...at, "to"], parseDestination),
      value: value("value"),
      expect: value("expect"),
    };
  }

  #text<T>(text: unknown, path: readonly Key[], parse: (text: string) => T): T | undefined {
    return typeof text === "string" ? this.#attempt(path, () => parse(text)) : undefined;
  }

  #attempt<T>(path: readonly Key[], compile: () => T): T | undefined {
    try {
      return compile();
    } catch (thrown) {
      const { message, suggestion: value } = mistakeOf(thrown);
      const fix = value === undefined ? undefined : ({ op: "set", value } as const);
      this.mistakes.push({ path, message, fix, safe: false });
      return undefined;
    }
  }
}

/** Compiles the `rules` of a config, and finds the mistakes in them and in `allow`. */
export function compileRules(config: unknown): { rules: CompiledRule[]; mistakes: CustomIssue[] } {
  addRegExpFunctions();
  const { rules: list, allow } = Object(config) as Record<string, unknown>;
  const compiler = new Compiler();
  const rules = (Array.isArray(list) ? list : []).map((rule, index) =>
    compiler.rule(Object(rule), ["rules", index]),
  );
  for (const [index, entry] of (Array.isArray(allow) ? allow : []).entries())
    compiler.allowed(Object(entry), ["allow", index]);
  return { rules, mistakes: compiler.mistakes };
}
