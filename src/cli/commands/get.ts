import { Document } from "../../document/document.js";
import { type Format, loadFormat } from "../../document/formats.js";
import { findNode } from "../../document/locate.js";
import { PARSED, visibleMembers } from "../../document/members.js";
import { PathError, pathLabel, printable } from "../../errors.js";
import { isSelector } from "../../evaluator/index.js";
import { UserError } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import type { InputOptions } from "../../files/read/parse.js";
import { getOrThrow } from "../../path/access.js";
import type { Path } from "../../path/path.js";
import { select } from "../../path/query.js";
import { pathArgument, valueArgument } from "../arguments.js";
import { findInputs } from "../input/inputs.js";
import { readEach } from "../input/read.js";
import { checkQuotes, warnOfUnquoted } from "../input/unquoted.js";
import { type Channel, showJson } from "../output/channel.js";
import type { Session } from "../session.js";

interface Options extends InputOptions {
  json?: boolean;
  output?: "json" | "yaml" | "toml";
  default?: string;
  keys?: boolean;
}

const SEVERAL_RESULTS =
  "there are several results, and TOML holds only one; pick one with --doc, --where, a narrower path or a single file";

/** Prints one result. `path` is its place in the document; a default or a list of keys has none. */
type Printer = (doc: InputDocument, value: unknown, path?: Path) => void;

/** How results are printed. */
interface Layout {
  /** Whether each result needs its file's name. */
  readonly named: boolean;
  /** Whether one document may give several results. */
  readonly mayRepeat: boolean;
}

/** Prints JSON, but a string as it is unless `quotes` is set. */
function jsonPrinter(out: Channel, { named, mayRepeat }: Layout, quotes: boolean): Printer {
  return ({ document, input, extent }, value, path) => {
    const prefix = named ? `${out.colors.magenta(printable(input.name))}:` : "";
    // If there may be several results, each is printed on one line.
    const indent = named || mayRepeat || extent.kind !== "file" ? "" : "  ";
    const shown =
      typeof value === "string" && !quotes
        ? out.escape(value)
        : showJson((path && document.exactJson(path, indent)) ?? JSON.stringify(value), out.colors);
    out.write(`${prefix}${shown}\n`);
  };
}

/** Prints each result as a document of YAML or TOML. */
async function documentPrinter(
  out: Channel,
  { named }: Layout,
  format: Format,
  write: (text: string) => void,
): Promise<Printer> {
  const [{ convert }, json] = await Promise.all([
    import("../../document/convert.js"),
    loadFormat("json"),
  ]);
  let separator = "";
  return ({ document, input }, value, path) => {
    const match = path && findNode(document.source, path);
    const { source, syntax } = match?.found ? document : new Document(JSON.stringify(value), json);
    const node = match?.found ? match.node : source.root;
    const key = path?.keys().findLast((one) => typeof one === "string") ?? "value";
    const text = convert({ text: source.text, syntax, node }, format, key);
    write(separator + (named ? `# ${printable(input.name)}\n` : "") + out.escape(text));
    separator = "---\n";
  };
}

/** The keys of an object in the order of the text, or the indices of a list. */
function keysAt({ source }: Document, place: Path): (string | number)[] {
  const match = findNode(source, place);
  const node = PARSED.follow(match.node);
  if (match.found && node.kind === "map") return [...visibleMembers(node, PARSED).keys()];
  if (match.found && node.kind === "list") return [...Array(node.entries.length).keys()];
  const path = String(place);
  const reason = `${pathLabel(path)} is not an object or a list, so it has no keys`;
  throw new PathError("NOT_A_CONTAINER", reason, { path, traveled: path });
}

/** `pathmend get`: prints the value of each match. */
export async function run(
  session: Session,
  text: string,
  files: string[],
  options: Options,
): Promise<void> {
  const path = pathArgument(text);
  const inputs = await findInputs(session, files);
  const { out } = session;
  const output = options.json ? "json" : options.output;
  const layout = { named: inputs.length > 1, mayRepeat: path.nodes.some(isSelector) };
  // TOML has no separator, so two results would read as one document with other data.
  const toml = { text: "", count: 0 };
  const write = (text: string): void => {
    if (output !== "toml") out.write(text);
    else if (++toml.count === 1) toml.text = text;
    else if (toml.count === 2) session.report(new UserError(SEVERAL_RESULTS));
  };
  const print =
    output === undefined || output === "json"
      ? jsonPrinter(out, layout, output === "json")
      : await documentPrinter(out, layout, await loadFormat(output), write);

  const warn = warnOfUnquoted(session);
  await readEach(session, inputs, options, async (doc) => {
    const { document } = doc;
    checkQuotes(doc, path, warn);
    let isFound = false;
    for (const match of select(document.value, path)) {
      isFound = true;
      if (!options.keys) print(doc, match.value, match.path);
      else if (output) print(doc, keysAt(document, match.path));
      else for (const key of keysAt(document, match.path)) print(doc, key);
      if (out.isFull) await session.drain();
      if (out.error) return;
    }
    if (isFound) return;
    // This throws the error that says where the path stopped.
    if (options.default === undefined) getOrThrow(document.value, path);
    else print(doc, valueArgument(options.default, { string: !output }));
  });
  if (toml.count === 1) out.write(toml.text);
}
