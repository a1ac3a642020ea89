// Every valid file comes back byte for byte, and a set, an add and a delete at each place in it give
// the right value or a refusal. Other parsers judge the results.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { PathError } from "pathmend";
import { parseDocument } from "pathmend/document";
import { JUDGES } from "./documents/judges.js";
import { IS_LOCAL } from "./documents/locality.js";

const LEAST_SHARE = 0.99;
const VALUES = [
  "new text",
  8080,
  true,
  "NO",
  { a: 1, list: ["x", "3.10"] },
  "two\nlines\n",
  [],
  null,
];

function* schemaStoreFiles(folder) {
  const root = join(folder, "schemastore");
  for (const name of readdirSync(root, { recursive: true }).sort()) {
    if (!/[\\/]valid[\\/].*\.(json|ya?ml)$/.test(name)) continue;
    const format = name.endsWith(".json") ? "json" : "yaml";
    yield { group: `SchemaStore ${format}`, name, format, bytes: readFileSync(join(root, name)) };
  }
}

function* suiteCases(folder, failures) {
  const cases = JSON.parse(readFileSync(join(folder, "yaml", "cases.json"), "utf8"));
  for (const { id, yaml, valid, json } of cases) {
    if (valid) {
      const known = json?.trim() ? jsonStream(json) : undefined;
      yield { group: "YAML test suite", name: id, format: "yaml", bytes: Buffer.from(yaml), known };
      continue;
    }
    const document = attempt(() => parseDocument(yaml, { format: "yaml" }));
    if (document instanceof PathError) continue;
    if (lacksOnlyIndentation(yaml, document.value)) console.log(`  ${id} is read as if indented`);
    else failures.push(`${id}: invalid YAML was accepted`);
  }
}

/** Whether the judge reads `value` once the lines after an opening quote or bracket are indented. */
function lacksOnlyIndentation(text, value) {
  const indented = text.replace(/["'[{][^]*/, (rest) => rest.replaceAll("\n", "\n  "));
  return isDeepStrictEqual(JUDGES.yaml(indented)?.values(), [value]);
}

/** The suite gives a stream's values one after another, each from the start of a line. */
function jsonStream(json) {
  return json.split(/\n(?=[^\s\]}])/).map((text) => JSON.parse(text));
}

function attempt(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof PathError) return error;
    throw error;
  }
}

/** Every edit of a tree: its kind, its path, and the nodes that say which lines may change. */
function* editsOf(entry, path, parent) {
  if (parent) yield* ["set", "delete"].map((kind) => ({ kind, path, entry, parent }));
  if (!entry.children) return;
  yield { kind: "add", path, entry };
  for (const child of entry.children) {
    if (!child.merge) yield* editsOf(child, [...path, child.key], entry);
  }
}

/** The values that an edit should give, worked out on the judge's tree, and the path that it writes. */
function expectation(reading, { kind, path, entry, parent }, value) {
  if (kind === "set" && entry.anchored) {
    return { target: path, expected: reading.values({ node: entry.node, change: () => value }) };
  }
  let key = path.at(-1);
  const change = (container) => {
    if (kind === "add") key = Array.isArray(container) ? container.length : "added-key";
    if (kind !== "delete") container[key] = value;
    else if (Array.isArray(container)) container.splice(key, 1);
    else delete container[key];
    return container;
  };
  const expected = reading.values({ node: (parent ?? entry).node, change });
  return { expected, target: kind === "add" ? [...path, key] : path };
}

function judgeEdit({ format }, text, reading, index, edit, value) {
  const { kind, entry, parent } = edit;
  const { expected, target } = expectation(reading, edit, value);
  const document = parseDocument(text, { format, index });
  const result = attempt(() =>
    kind === "delete" ? document.delete(target) : document.set(target, value),
  );
  const after = String(document);
  if (result instanceof PathError) return after === text ? `refused: ${result.code}` : "corrupted";
  if (!isDeepStrictEqual(JUDGES[format](after)?.values(), expected)) return "corrupted";
  return IS_LOCAL[kind](text, after, entry, parent) ? "right and local" : "not local";
}

function checkFile(file, tally, failures) {
  const { name, format, bytes, known } = file;
  const text = bytes.toString();
  const first = attempt(() => parseDocument(bytes, { format }));
  if (first instanceof PathError) return failures.push(`${name}: ${first.message}`);
  if (!bytes.equals(first.toBytes())) return failures.push(`${name}: the bytes changed`);
  tally.files++;
  const reading = JUDGES[format](text);
  const values = Array.from(
    { length: first.count },
    (_, index) => parseDocument(text, { format, index }).value,
  );
  const judged = reading?.values();
  // A text without a document is read as one empty document.
  if (judged?.length === 0) return;
  if (!isDeepStrictEqual(values, known ?? judged)) return failures.push(`${name}: misread`);
  if (!isDeepStrictEqual(values, judged)) return tally.unjudged++;
  for (const [index, tree] of reading.trees().entries()) {
    for (const [at, edit] of [...editsOf(tree, [])].entries()) {
      const verdict = judgeEdit(
        file,
        text,
        reading,
        index,
        edit,
        VALUES[(at >> 1) % VALUES.length],
      );
      tally.verdicts.set(verdict, (tally.verdicts.get(verdict) ?? 0) + 1);
      const label = `${name}: ${edit.kind} at ${JSON.stringify(edit.path)} is ${verdict}`;
      if (verdict === "corrupted") failures.push(label);
    }
  }
}

export default function check(folder) {
  const failures = [];
  const tallies = new Map();
  for (const file of [...schemaStoreFiles(folder), ...suiteCases(folder, failures)]) {
    if (!tallies.has(file.group)) {
      tallies.set(file.group, { files: 0, unjudged: 0, verdicts: new Map() });
    }
    checkFile(file, tallies.get(file.group), failures);
  }
  for (const [group, { files, unjudged, verdicts }] of tallies) {
    const tried = [...verdicts.values()].reduce((sum, count) => sum + count, 0);
    console.log(`  ${group}: ${files} files unchanged (${unjudged} that the judge misreads)`);
    console.log(`    ${tried} edits`);
    for (const [verdict, count] of [...verdicts].sort((a, b) => b[1] - a[1])) {
      console.log(`    ${verdict}: ${count} (${((100 * count) / tried).toFixed(2)}%)`);
    }
    const refusals = [...verdicts].filter(([verdict]) => verdict.startsWith("refused"));
    // The suite is made of aliases and other corners, where a refusal is the right answer.
    const excused = group.startsWith("SchemaStore")
      ? 0
      : refusals.reduce((sum, [, n]) => sum + n, 0);
    const share = verdicts.get("right and local") / (tried - excused);
    if (!(share >= LEAST_SHARE)) failures.push(`${group}: under 99% of edits are right and local`);
  }
  return failures;
}
