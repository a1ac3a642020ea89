// The `pathmend/rules` entry: validators and migrations that are written as data.
export { rules, type RulesOptions } from "../rules/from-config.js";
export type { Rule, RuleFix, RuleTarget } from "../rules/types.js";
