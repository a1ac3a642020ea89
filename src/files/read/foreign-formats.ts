// Recognises formats that are not read, but that can pass for JSON or YAML.
import { type FormatInfo } from "../../document/formats.js";
import { lineEnd, offsetOf, type Position } from "../../document/lines.js";
import { templateIn } from "../../syntax-repair/templates.js";

/** Extensions that are also used for YAML or JSON, such as `.conf` and `.lock`, are left out. */
const EXTENSIONS: Readonly<Record<string, string>> = {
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

/** Returns the template that a text is, given the position of its syntax error. */
export function templateOf(
  text: string,
  { name }: FormatInfo,
  fault: Position,
): string | undefined {
  if (name !== "markdown") return templateIn(text, name === "yaml", fault)?.name;
  // The body of a page may have tags, whatever is wrong with its front matter.
  const head = text.slice(0, lineEnd(text, offsetOf(text, fault)));
  return templateIn(head, !text.startsWith("+++"), fault)?.name;
}
