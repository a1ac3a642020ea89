// Reads a config and all that it extends.
import { nearest } from "../../nearest.js";
import type { CustomIssue } from "../../repair/adapters/custom.js";
import type { AllowEntry } from "../../repair/allow/allow-list.js";
import { compileRules, isAdjustment } from "../../rules/compile.js";
import { Fields, Mistake } from "../../rules/fields.js";
import type { Rule } from "../../rules/types.js";
import { checkDocument } from "../check/data.js";
import { locateIssues } from "../check/issues.js";
import type { FileAccess } from "../file-access.js";
import type { InputDocument } from "../read/input-document.js";
import { readStored } from "../read/stored-file.js";
import { ConfigError } from "./error.js";
import { configIssues } from "./issues.js";
import { resolveExtended } from "./resolve.js";

/** A config file's value, as `config.schema.json` describes it. */
export interface ConfigValue {
  readonly extends?: string | readonly string[];
  readonly ignore?: readonly string[];
  readonly schemas?: Readonly<Record<string, unknown>>;
  readonly catalog?: string;
  readonly rules?: readonly Rule[];
  readonly allow?: readonly AllowEntry[];
  readonly skip?: readonly string[];
}

/** One config file. */
export interface Layer {
  readonly file: string;
  readonly value: ConfigValue;
}

/** Throws if there are mistakes, each at its line of the config. */
async function refuse(doc: InputDocument, mistakes: readonly CustomIssue[]): Promise<void> {
  if (mistakes.length === 0) return;
  const issues = await checkDocument(doc.document, () => [...mistakes], { placeholders: false });
  throw new ConfigError(doc.input.name, locateIssues(doc, issues));
}

/** A config and those that it extends. */
export class Layers {
  /** Each file once, after all that it extends. So the first config is the last. */
  readonly all: Layer[] = [];
  readonly #rules = new Map<string, Rule>();
  readonly #done = new Set<string>();

  private constructor(private readonly files: FileAccess) {}

  /** Throws a {@link ConfigError} for the first file that has mistakes. */
  static async read(files: FileAccess, file: string): Promise<Layers> {
    const layers = new Layers(files);
    await layers.#add(file, []);
    return layers;
  }

  /** The rules of all the files. One that overrides another has its place in the order. */
  get rules(): Rule[] {
    return [...this.#rules.values()];
  }

  /** `above` has the real paths of the files that lead to this one. */
  async #add(file: string, above: readonly string[]): Promise<void> {
    const doc = await readStored(this.files, file, "config", true);
    const issues = await configIssues(doc);
    if (issues.length > 0) throw new ConfigError(file, issues);
    const value = doc.document.value as ConfigValue;

    const [fields, chain] = [new Fields(), [...above, this.files.realPath(file)]];
    const extended = fields.texts(value.extends, ["extends"], (name) => {
      const found = resolveExtended(this.files, name, chain.at(-1)!);
      if (!chain.includes(found)) return found;
      throw new Mistake(
        `makes a ring: ${[...chain.slice(chain.indexOf(found)), found].join(" > ")}`,
      );
    });
    await refuse(doc, fields.mistakes);
    for (const each of extended) if (!this.#done.has(each)) await this.#add(each, chain);

    const rules = value.rules ?? [];
    for (const rule of value.extends ? await this.#adjusted(doc, rules) : rules)
      this.#rules.set(rule.id, rule);
    this.#done.add(chain.at(-1)!);
    this.all.push({ file, value });
  }

  /** The rules of a config that extends others, with each adjustment laid over the rule of its id. */
  async #adjusted(doc: InputDocument, own: readonly Rule[]): Promise<Rule[]> {
    const fields = new Fields();
    const rules = own.map((rule, index) =>
      fields.attempt(["rules", index, "id"], () => {
        if (!isAdjustment(rule)) return rule;
        const inherited = this.#rules.get(rule.id);
        if (inherited) return { ...inherited, ...rule };
        const message = 'is no rule of the extended configs; a new rule needs a test, or each: ""';
        throw new Mistake(message, nearest(rule.id, this.#rules.keys()));
      }),
    ) as Rule[];
    await refuse(doc, fields.mistakes);
    await refuse(doc, compileRules({ rules }).mistakes);
    return rules;
  }
}
