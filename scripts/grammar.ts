// Writes grammar/ from the real parser. With --check, fails if what is there is stale. The tokens are
// spelled out by hand for the reader, and each run compares them with the lexer's patterns.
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
import { FUNCTIONS } from "../src/evaluator/index.js";
import * as t from "../src/lexer/tokens.js";
import { FilterParser } from "../src/parser/filter-grammar.js";

const rules = Object.values(new FilterParser(false).ready().getGAstProductions());

/** Folds a rule with one function for each kind of production. */
function render(node, as) {
  const parts = () =>
    node.definition.filter((part) => !as.omits?.(part)).map((part) => render(part, as));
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

/** The tokens that exist only for speed. The other tokens can spell whatever these do. */
const FAST_TOKENS = [t.Names, t.Members, t.Index];
const isFast = (part) => part.definition?.some((only) => FAST_TOKENS.includes(only.terminalType));

const SPELLINGS = {
  name: "( name_character | escape ) , { name_character | escape }",
  escape: String.raw`"\" , character`,
  string: `'"' , { not_double_quote | escape } , '"' | "'" , { not_single_quote | escape } , "'"`,
  integer: '[ "-" ] , digits',
  word: "( word_character | escape ) , { word_character | escape }",
  first_word: "( word_start | escape ) , { word_character | escape }",
  number: 'integer , [ "." , digits ] , [ ( "e" | "E" ) , [ "+" | "-" ] , digits ]',
  keyword: '"true" | "false" | "null"',
  function: 'letter , { letter | digit | "_" }',
  comparator: '"==" | "!=" | "<" | "<=" | ">" | ">="',
  digits: "digit , { digit }",
};
const CHARACTERS = {
  digit: ["0 to 9", /\d/],
  letter: ["A to Z, or a to z", /[A-Za-z]/],
  character: ["any character", /[^]/],
  name_character: [String.raw`any character but . [ ] " ' \ `.trim(), /[^.[\]"'\\]/],
  word_character: ["a name_character but white space and = ! < > & | ( )", /[^.[\]"'\\\s=!<>&|()]/],
  word_start: ["a word_character but @", /[^.[\]"'\\\s=!<>&|()@]/],
  not_double_quote: [String.raw`any character but " \ `.trim(), /[^"\\]/],
  not_single_quote: [String.raw`any character but ' \ `.trim(), /[^'\\]/],
};

/** What the reader sees in place of each token that is a pattern. */
const TERMS = new Map([
  [t.Name, "name"],
  [t.Quoted, "string"],
  [t.Integer, "integer"],
  [t.Star, '"*"'],
  [t.Stars, '"**"'],
  [t.OpenFilter, '"[" , "?"'],
  [t.Word, "first_word"],
  [t.DotWord, '"." , word'],
  [t.At, '"@"'],
  [t.Decimal, "number"],
  [t.Keyword, "keyword"],
  [t.OpenCall, 'function , "("'],
  [t.Comparator, "comparator"],
]);

/** The source of a RegExp that matches what some EBNF does. */
function patternOf(ebnf) {
  const marks = { "(": "(?:", "[": "(?:", "{": "(?:", "]": ")?", "}": ")*", ",": "", " ": "" };
  return ebnf.replace(/"[^"]+"|'"'|\w+|./g, (part) => {
    if (/^["']/.test(part)) return part.slice(1, -1).replace(/\W/g, "\\$&");
    if (part in SPELLINGS) return `(?:${patternOf(SPELLINGS[part])})`;
    return CHARACTERS[part]?.[1].source ?? marks[part] ?? part;
  });
}

// Every text of up to three of these parts. The lexer skips white space around and between tokens.
const PARTS = ["", "true", "false", "null", "1.5", ...String.raw`aé0eE+-.[]"'\ *?@=!<>&|()`];
const samples = PARTS.flatMap((a) => PARTS.flatMap((b) => PARTS.map((c) => a + b + c)));
for (const [type, term] of TERMS) {
  const [lexed, spelled] = [type.PATTERN.source, patternOf(term)].map(
    (source) => new RegExp(`^(?:${source})$`),
  );
  const isOneToken = (text) => text === text.trim() && !/^[.[] /.test(text);
  const text = samples.find((text) => isOneToken(text) && lexed.test(text) !== spelled.test(text));
  if (text !== undefined) throw new Error(`${term} and the token ${type.name} disagree on ${text}`);
}

/** The text of a token that has only one, in quotes. */
function spellingOf({ name, LABEL, PATTERN }) {
  const text = LABEL ?? PATTERN;
  return typeof text === "string" ? `"${text}"` : name;
}

const EBNF = {
  omits: isFast,
  token: (type) => TERMS.get(type) ?? spellingOf(type),
  rule: (name) => name,
  choice: (parts) => `( ${parts.join(" | ")} )`,
  sequence: (parts) => parts.join(" , "),
  optional: (body) => `[ ${body} ]`,
  many: (body) => `{ ${body} }`,
  separated: (body, separator) => `${body} , { ${separator} , ${body} }`,
};
const DIAGRAM = {
  omits: isFast,
  token: (type) => railroad.Terminal(EBNF.token(type).replace(/"| , /g, "")),
  rule: (name) => railroad.NonTerminal(name),
  choice: (parts) => railroad.Choice(0, ...parts),
  sequence: (parts) => railroad.Sequence(...parts),
  optional: (body) => railroad.Optional(body),
  many: (body) => railroad.ZeroOrMore(body),
  separated: (body, separator) => railroad.OneOrMore(body, separator),
};

const define = (name, body) => `${name} = ${body} ;`;
const production = (rule, as = EBNF) =>
  define(rule.name, render(rule, as).replace(/^\( ([^()]*) \)$/, "$1"));
const spellings = (...names) => names.map((name) => define(name, SPELLINGS[name]));
const PATH_TERMS = ["name", "escape", "string", "integer"];
const firstFilterRule = rules.findIndex(({ name }) => name === "filter");
const inFull = (rule) => production(rule, { ...EBNF, omits: undefined });

const sections = [
  [
    "(* The path language. `npm run grammar` generates this file from the parser, and",
    "   docs/reference/language.md gives the meaning. The empty text is the root. White space between",
    "   tokens is skipped. Where a name could be read as an integer or a selector, it is that. *)",
  ],
  [
    "(* Paths: hosts[env].ports[0] *)",
    ...rules.slice(0, firstFilterRule).map((rule) => production(rule)),
  ],
  spellings(...PATH_TERMS),
  [
    "(* Filters: [?@.port > 80]. Directly inside a filter, and only there, a word takes the place of",
    "   a name, an integer or a selector. In a call and in a list, a comma ends a word. Right after",
    "   in, a bracket opens a list. In a filter's brackets, a path may start from @ or key(@).",
    `   The built-in functions are ${Object.keys(FUNCTIONS).join(" ")}. *)`,
    ...rules.slice(firstFilterRule).map((rule) => production(rule)),
  ],
  spellings(...Object.keys(SPELLINGS).filter((name) => !PATH_TERMS.includes(name))),
  [
    "(* Characters *)",
    ...Object.entries(CHARACTERS).map(([name, [words]]) => define(name, `? ${words} ?`)),
  ],
  [
    "(* For speed, the lexer reads a run of simple names and indices as one token. These add nothing",
    "   to the language. The parser has them in these rules:",
    ...rules
      .filter((rule) => inFull(rule) !== production(rule))
      .map((rule) => `     ${inFull(rule)}`),
    "*)",
    ...FAST_TOKENS.map((type) => define(type.name, `? /${type.PATTERN.source}/ ?`)),
  ],
];
const ebnf = `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;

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
<p>Round boxes are tokens, and square ones are rules. <a href="path.ebnf">path.ebnf</a> spells out the tokens. A word is a name inside a filter.</p>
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
