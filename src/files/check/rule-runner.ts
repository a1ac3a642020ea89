// Gives each document the validator of its rules. It is loaded only where there is a config.
import type { Validator } from "../../repair/validator.js";
import type { CompiledRule } from "../../rules/compile.js";
import type { SetView } from "../../rules/document-set.js";
import { rulesValidator } from "../../rules/run.js";
import type { Config } from "../config/read.js";
import type { FileAccess } from "../file-access.js";
import type { InputDocument } from "../read/input-document.js";
import { FileSets } from "./across/file-sets.js";

/** The rules of a config, with the other files that they see. */
export class RuleRunner {
  readonly sets: FileSets;

  constructor(
    files: FileAccess,
    private readonly config: Config,
    private readonly isConfig: (file: string) => boolean,
    warn: (line: string) => void,
  ) {
    this.sets = new FileSets(files, config, isConfig, warn);
  }

  /** The rules for a file. A rule for all files is not meant for the config that holds it. */
  rulesFor(file: string | undefined): CompiledRule[] {
    return file !== undefined && this.isConfig(file) ? [] : this.config.rulesFor(file);
  }

  /** Returns the validator of a document's rules, if it has any. `isAlone` leaves out those with `across`. */
  async validatorFor(doc: InputDocument, isAlone = false): Promise<Validator | undefined> {
    const rules = this.rulesFor(doc.input.file).filter(({ across }) => !(isAlone && across));
    const views = new Map<CompiledRule, SetView>();
    for (const rule of rules) if (rule.across) views.set(rule, await this.sets.viewFor(rule, doc));
    return rules.length > 0 ? rulesValidator(rules, views) : undefined;
  }
}
