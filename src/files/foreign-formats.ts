// Recognises formats that are not read, but that can pass for JSON or YAML.
import type { Position } from "../document/lines.js";

const TEMPLATE = "a Helm or Jinja template";

/** Extensions that are also used for YAML or JSON, such as `.conf` and `.lock`, are left out. */
const EXTENSIONS: Readonly<Record<string, string>> = {
  JSON5: "json5",
  Hjson: "hjson",
  Jsonnet: "jsonnet libsonnet",
  CSON: "cson",
  CUE: "cue",
  HCL: "hcl tf tfvars",
  INI: "ini",
  "a properties file": "properties",
  "a dotenv file": "env",
  XML: "xml plist svg",
  HTML: "html htm",
  "a table": "csv tsv",
  "a style sheet": "css scss sass less",
  "source code": "js cjs mjs jsx ts cts mts tsx py rb php lua go rs java sh bash ps1 sql nix",
  "a Jinja template": "j2 jinja jinja2",
  "a Helm or Go template": "tpl gotmpl",
  "a template": "tmpl erb ejs hbs mustache liquid",
};

/** The other format that a file's extension belongs to. */
export function foreignByName(file: string = ""): string | undefined {
  const extension = /\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? "";
  return Object.keys(EXTENSIONS).find((name) => EXTENSIONS[name]!.split(" ").includes(extension));
}

/** The most characters of a line that are examined, since a whole file may be one line. */
const REACH = 500;
const COMMENT_OR_BLANK = /^\s*(?:[#;]|$)/;
const TABLE_HEADER = /^\s*\[\[?[^[\],]+\]\]?\s*(?:#.*)?$/;
const ASSIGNMENT = /^\s*(?:[\w-]+|"[^"]*"|'[^']*')(?:\.(?:[\w-]+|"[^"]*"|'[^']*'))*\s*=/;

/** Whether a text opens as TOML and INI do. `title = "note: hi"` is valid YAML too. */
export function opensWithAssignment(text: string): boolean {
  for (const [whole] of text.matchAll(/[^\r\n]+/g)) {
    const line = whole.slice(0, REACH);
    if (COMMENT_OR_BLANK.test(line) || TABLE_HEADER.test(line)) continue;
    return ASSIGNMENT.test(line);
  }
  return false;
}

const QUOTED_OR_COMMENT = /"[^"]*"|'[^']*'|(?:^|\s)#.*/g;
/** `${{` opens an expression of GitHub Actions, which is plain YAML. */
const TAG = /(?<!\$)\{\{|\{[%#]/;
/** The inner quotes of `"{{ .tag | default "x" }}"` end the string early. */
const TAG_WITH_QUOTES = /(?<!\$)\{\{[^}]*["'][^}]*\}\}/;
const JSON5_TOKEN = /^(?:'|[\p{L}_$][\p{L}\d_$]*\s*:|[+-]?(?:Infinity|NaN|0x|\.\d)|\+\d)/u;
/** JSON reads the start of `0x1F` and of `5.` as a number, and fails after it. */
const JSON5_NUMBER = /(?:\b0x[\da-f]|\d\.(?!\d))/i;

/** The line of a position, and the last one above it that has content. */
function linesAt(text: string, { line }: Position): [above: string, own: string] {
  let [above, number] = ["", 0];
  for (const [, each = ""] of text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) {
    if (++number === line) return [above, each];
    if (!COMMENT_OR_BLANK.test(each)) above = each;
  }
  return [above, ""];
}

/** Returns the format that would explain a syntax error, judging by the text near the error. */
export function foreignAtError(text: string, at: Position, isJson: boolean): string | undefined {
  const [above, own] = linesAt(text, at);
  const offset = at.column - 1;
  const near = own.slice(Math.max(0, offset - REACH), offset + REACH);
  // YAML may notice a tag only on the next line.
  const lines = isJson ? [near] : [near, above.slice(0, REACH)];
  const hasTag = lines.some((line) => TAG.test(line.replace(QUOTED_OR_COMMENT, "")));
  if (hasTag || TAG_WITH_QUOTES.test(near)) return TEMPLATE;
  const isJson5 =
    JSON5_TOKEN.test(own.slice(offset, offset + REACH)) ||
    JSON5_NUMBER.test(own.slice(Math.max(0, offset - 2), offset + 3));
  return isJson && isJson5 ? "JSON5" : undefined;
}
