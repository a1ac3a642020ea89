// Ways to break a valid file. Each rewrites one line, or returns nothing if the line does not suit.
const PAIR = /^(\s*(?:- )?)([A-Za-z_][\w.-]*): (\S.*)$/;
const QUOTED = /^(\s*(?:- )?(?:[\w.-]+: )?)(["'])([^"'\\#]+)\2$/;
const indentOf = (line) => /^ */.exec(line)[0].length;

const change = (pattern, replacement) => (line) =>
  pattern.test(line) ? line.replace(pattern, replacement) : undefined;

function shifted(line, by) {
  if (line.trim() === "") return line;
  return indentOf(line) + by < 0 ? undefined : " ".repeat(indentOf(line) + by) + line.trimStart();
}

/** The line at `at` and the deeper ones below it. */
function blockAt(lines, at) {
  const isInside = (line) => line.trim() === "" || indentOf(line) > indentOf(lines[at]);
  let end = at + 1;
  while (end < lines.length - 1 && isInside(lines[end])) end++;
  return lines.slice(at, end);
}

/** Each is given the line, and `{ lines, at, pick }`. It may change `lines` below `at` itself. */
export const BREAKS = {
  yaml: {
    "a line's indentation": (line, { pick }) => shifted(line, pick([-2, -1, -1, 1, 1, 2])),
    "a block's indentation"(line, { lines, at, pick }) {
      const by = pick([-2, -1, -1, 1, 1, 2]);
      const block = blockAt(lines, at).map((one) => shifted(one, by));
      if (block.length < 2 || block.includes(undefined)) return undefined;
      lines.splice(at, block.length, ...block);
      return block[0];
    },
    "a tab": change(/^ +/, "\t"),
    "no-break spaces": change(/^ +/, (pad) => "\u00A0".repeat(pad.length)),
    "a missing colon": change(/^(\s*(?:- )?[A-Za-z_][\w.-]*):(?= |$)/, "$1"),
    "no space after a colon": change(PAIR, "$1$2:$3"),
    "no space after a dash": change(/^(\s*)- /, "$1-"),
    "= for a colon": change(PAIR, "$1$2=$3"),
    "missing quotes": (line) =>
      /^[*@%`]|: /.test(QUOTED.exec(line)?.[3] ?? "") ? line.replace(QUOTED, "$1$3") : undefined,
    "an unclosed quote": change(QUOTED, "$1$2$3"),
    "an unclosed bracket": change(/^([^#"']*: [[{].*)[\]}]$/, "$1"),
    "typographic quotes": change(QUOTED, "$1“$3”"),
    "a copied line": (line) =>
      PAIR.test(line) && !/^\s*-/.test(line) ? `${line}\n${line}` : undefined,
    "a missing dash": change(/^(\s*)- (?=[\w-]+:)/, "$1  "),
    "a Markdown fence": fence,
  },
  json: {
    "a missing comma": change(/,$/, ""),
    "an extra comma": change(/,$/, ",,"),
    "a missing colon": change(/^(\s*"[^"\\]*"):/, "$1"),
    "single quotes": change(/(?<=\s)"([^"'\\]*)"(,?)$/, "'$1'$2"),
    "a bare key": change(/^(\s*)"(\w+)":/, "$1$2:"),
    "typographic quotes": change(/: "([^"\\]*)"/, ": “$1”"),
    "an unclosed quote": change(/(?<=^\s*(?:"[^"]*": )?"[^"\\]*)"(,?)$/, "$1"),
    "an unclosed bracket": change(/[\]}](,?)$/, "$1"),
    "no-break spaces": change(/^ +/, (pad) => "\u00A0".repeat(pad.length)),
    "a copied line": (line) =>
      /^\s*"[^"]*": [^[{]*,$/.test(line) ? `${line}\n${line}` : undefined,
    "a Markdown fence": fence,
  },
  toml: {
    "a missing comma": change(/^([^#]*"), (?=")/, "$1 "),
    "an extra comma": change(/^([\w-]+ = [^#[{]*[^"]"?)$/, "$1,"),
    "a missing =": change(/^([\w-]+) = /, "$1 "),
    "a colon for =": change(/^([\w-]+) = /, "$1: "),
    "missing quotes": change(/^([\w-]+ = )"([A-Za-z][^"\\#]*)"$/, "$1$2"),
    "an unclosed quote": change(/^([\w-]+ = "[^"\\]+)"$/, "$1"),
    "an unopened quote": change(/^([\w-]+ = )"([^"\\]+")$/, "$1$2"),
    "typographic quotes": change(/^([\w-]+ = )"([^"\\]*)"$/, "$1“$2”"),
    "an unclosed bracket": change(/^([\w-]+ = [[{].*)[\]}]$/, "$1"),
    "an unclosed header": change(/^(\[.*)\]$/, "$1"),
    "True or False": change(
      /(?<== )(?:true|false)$/,
      (word) => word[0].toUpperCase() + word.slice(1),
    ),
    "a copied line": change(/^[\w-]+ = (?:"[^"]*"|\w+)$/, "$&\n$&"),
    "a repeated header": (line, { lines, at }) =>
      /^\[[^[]/.test(lines[at - 2]) && [lines[at - 1], line].every((one) => /^[\w-]+ =/.test(one))
        ? `${lines[at - 2]}\n${line}`
        : undefined,
    "a lost header": (line, { lines, at }) =>
      line.startsWith("[[") && lines.slice(0, at).findLast((one) => one.startsWith("[")) === line
        ? ""
        : undefined,
  },
};

function fence(line, { lines, at }) {
  if (at > 0) return undefined;
  lines.push("```");
  return `\`\`\`\n${line}`;
}

/** Breaks one line that suits, chosen by `pick`. Returns the text and that line's number. */
export function breakText(text, breakLine, pick) {
  const original = text.split(/\r?\n/);
  const places = original.flatMap((line, at) => (/^\s*(?:#|$|---)/.test(line) ? [] : [at]));
  while (places.length > 0) {
    const at = pick(places);
    places.splice(places.indexOf(at), 1);
    const lines = [...original];
    const broken = breakLine(lines[at], { lines, at, pick });
    if (broken === undefined) continue;
    return { text: lines.with(at, broken).join("\n"), line: at + 1 };
  }
  return undefined;
}
