// Writes grammar/ from the real parser. With --check, fails if what is there is stale.
import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatoryWithSeparator,
  Terminal,
} from "chevrotain";
import { readFileSync, writeFileSync } from "node:fs";
import railroad from "railroad-diagrams";
import { vocabulary } from "../src/lexer/tokens.js";
import { FilterParser } from "../src/parser/filter-grammar.js";

const rules = Object.values(new FilterParser(true).ready().getGAstProductions());

/** Folds a rule with one function for each kind of production. */
function render(node, as) {
  const parts = () => node.definition.map((part) => render(part, as));
  if (node instanceof Terminal) return as.token(node.terminalType);
  if (node instanceof NonTerminal) return as.rule(node.nonTerminalName);
  if (node instanceof Alternation) return as.choice(parts());
  const body = as.sequence(parts());
  if (node instanceof Option) return as.optional(body);
  if (node instanceof Repetition) return as.many(body);
  return node instanceof RepetitionMandatoryWithSeparator
    ? as.separated(body, as.token(node.separator))
    : body;
}

const used = new Set();
const EBNF = {
  token: (type) =>
    typeof type.PATTERN === "string" ? `"${type.PATTERN}"` : used.add(type) && type.name,
  rule: (name) => name,
  choice: (parts) => `( ${parts.join(" | ")} )`,
  sequence: (parts) => parts.join(" , "),
  optional: (body) => `[ ${body} ]`,
  many: (body) => `{ ${body} }`,
  separated: (body, separator) => `${body} , { ${separator} , ${body} }`,
};
const DIAGRAM = {
  token: (type) => railroad.Terminal(type.LABEL),
  rule: (name) => railroad.NonTerminal(name),
  choice: (parts) => railroad.Choice(0, ...parts),
  sequence: (parts) => railroad.Sequence(...parts),
  optional: (body) => railroad.Optional(body),
  many: (body) => railroad.ZeroOrMore(body),
  separated: (body, separator) => railroad.OneOrMore(body, separator),
};

const productions = rules.map((rule) => `${rule.name} = ${render(rule, EBNF)} ;`);
const tokens = vocabulary
  .filter((type) => used.has(type))
  .map((type) => `${type.name} = ? /${type.PATTERN.source}/ ? ;`);

const ebnf = `(* Generated from the parser by \`npm run grammar\`. docs/language.md gives the meaning.
   The empty text is the root. White space between tokens is skipped.
   Directly inside a filter, DotWord and Word take the place of Names, Members, Name, Integer and the stars. *)

${productions.join("\n")}

${tokens.join("\n")}
`;

const html = `<!doctype html>
<!-- Generated from the parser by \`npm run grammar\`. -->
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>The grammar of pathmend</title>
<style>
:root { color-scheme: light dark; font: 16px system-ui, sans-serif; }
body { max-width: 50rem; margin: auto; padding: 1rem; }
h2 { font: bold 1rem ui-monospace, monospace; margin: 1.5rem 0 0; }
svg { max-width: 100%; height: auto; }
path { fill: none; stroke: GrayText; stroke-width: 2; }
rect { fill: Canvas; stroke: CanvasText; stroke-width: 1.5; }
rect[rx] { fill: color-mix(in srgb, Canvas 82%, teal); }
text { fill: CanvasText; font: 13px ui-monospace, monospace; text-anchor: middle; white-space: pre; }
</style>
<h1>The grammar of pathmend</h1>
<p>Round boxes are tokens, and square ones are rules. A word is a name inside a filter.</p>
${rules.map((rule) => `<h2>${rule.name}</h2>\n${railroad.Diagram(render(rule, DIAGRAM))}`).join("")}</html>
`;

for (const [name, text] of Object.entries({ "path.ebnf": ebnf, "diagrams.html": html })) {
  const file = new URL(`../grammar/${name}`, import.meta.url);
  if (!process.argv.includes("--check")) writeFileSync(file, text);
  else if (readFileSync(file, "utf8") !== text) {
    console.error(`grammar/${name} is stale: run npm run grammar`);
    process.exitCode = 1;
  }
}
