// Every case of toml-test for TOML 1.1 is read or refused as it should be. In the valid ones, and in
// any .toml file under the folder, each place is set, added to, deleted, renamed and moved.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { DocumentError, parseDocument } from "pathmend/document";
import { editsOf } from "./toml/edits.js";
import { read } from "./toml/judges.js";
import { isForcedInline, isLocal } from "./toml/locality.js";

const LEAST_SHARES = { "toml-test": 0.99, "other files": 0.995 };
/** Each edit parses the whole file several times, so a large one gets an even sample of them. */
const MOST_BYTES_EDITED = 2_000_000;

const LOCAL = "right and local";
/** No editor could make these local, so the share leaves them out. */
const FORCED = "right, with [[tables]] rewritten to hold another value";

const parse = (input) => parseDocument(input, { format: "toml" });

/** The suite writes each date in one form, where ours are as the text has them. */
function canonicalDate(text) {
  return text
    .toUpperCase()
    .replace(" ", "T")
    .replace(/((?:^|T)\d\d:\d\d)(?!:)/, "$1:00")
    .replace(/(\.\d*?)0+(?!\d)/, "$1");
}

/** Whether the value at a path is the one that the suite's tagged JSON describes. */
function matches(document, path, value, expected) {
  const { type, value: text } = expected;
  if (typeof type !== "string" || typeof text !== "string") {
    const isList = Array.isArray(expected);
    const keys = Object.keys(expected);
    if (Array.isArray(value) !== isList || Object.keys(value).length !== keys.length) return false;
    return keys.every((key) =>
      matches(document, [...path, isList ? Number(key) : key], value[key], expected[key]),
    );
  }
  if (type === "string") return value === text;
  if (type === "bool") return value === (text === "true");
  if (type === "float") return Object.is(value, Number(text.replace("inf", "Infinity")));
  if (type !== "integer") return canonicalDate(value) === canonicalDate(text);
  return (
    value === Number(text) && BigInt(document.spelling(path).replaceAll("_", "")) === BigInt(text)
  );
}

function* suiteCases(folder, failures) {
  const { cases } = JSON.parse(readFileSync(join(folder, "toml", "cases.json"), "utf8"));
  const counts = { valid: 0, invalid: 0 };
  for (const { name, valid, versions, toml, base64, expected } of cases) {
    if (!versions.includes("1.1.0")) continue;
    const bytes = base64 ? Buffer.from(base64, "base64") : Buffer.from(toml);
    let document;
    try {
      document = parse(bytes);
    } catch (error) {
      if (valid || !(error instanceof DocumentError)) failures.push(`${name}: ${error.message}`);
      else counts.invalid++;
      continue;
    }
    if (!valid) failures.push(`${name}: invalid TOML was accepted`);
    else if (!matches(document, [], document.value, expected)) failures.push(`${name}: misread`);
    else counts.valid++;
    if (valid) yield { group: "toml-test", name, bytes };
  }
  console.log(`  ${counts.valid} valid cases read, and ${counts.invalid} invalid ones refused`);
}

function* otherFiles(folder) {
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    if (!name.endsWith(".toml")) continue;
    yield { group: "other files", name, bytes: readFileSync(join(folder, name)) };
  }
}

function judgeEdit(text, before, edit) {
  const document = parse(text);
  const { error } = document.apply([edit.fix]).outcomes[0];
  if (error) return String(document) === text ? `refused: ${error.code}` : "corrupted";
  const after = read(String(document), before);
  if (!isDeepStrictEqual(after?.value, edit.expected())) return "corrupted";
  if (isLocal(before, after, edit.fix)) return LOCAL;
  return isForcedInline(before, after, edit.fix) ? FORCED : "not local";
}

function checkFile({ name, bytes }, tally, failures) {
  if (!bytes.equals(parse(bytes).toBytes())) return failures.push(`${name}: the bytes changed`);
  const text = bytes.toString();
  const before = read(text);
  if (!isDeepStrictEqual(before?.value, parse(text).value)) {
    return failures.push(`${name}: the judge reads another value`);
  }
  tally.files++;
  const edits = [...editsOf(before.value)];
  const stride = Math.max(1, (edits.length * bytes.length) / MOST_BYTES_EDITED);
  for (let at = 0; at < edits.length; at += stride) {
    const edit = edits[Math.floor(at)];
    const verdict = judgeEdit(text, before, edit);
    tally.verdicts.set(verdict, (tally.verdicts.get(verdict) ?? 0) + 1);
    const label = `${name}: ${JSON.stringify(edit.fix)} is ${verdict}`;
    if (verdict === "corrupted") failures.push(label);
    else if (verdict !== LOCAL && verdict !== FORCED) console.log(`  ${label}`);
  }
}

export default function check(folder) {
  const failures = [];
  const tallies = new Map();
  for (const file of [...suiteCases(folder, failures), ...otherFiles(folder)]) {
    if (!tallies.has(file.group)) tallies.set(file.group, { files: 0, verdicts: new Map() });
    checkFile(file, tallies.get(file.group), failures);
  }
  for (const [group, { files, verdicts }] of tallies) {
    const tried = [...verdicts.values()].reduce((sum, count) => sum + count, 0);
    console.log(`  ${group}: ${files} files unchanged, ${tried} edits`);
    for (const [verdict, count] of verdicts) {
      console.log(`    ${verdict}: ${count} (${((100 * count) / tried).toFixed(2)}%)`);
    }
    if (!(verdicts.get(LOCAL) / (tried - (verdicts.get(FORCED) ?? 0)) >= LEAST_SHARES[group])) {
      failures.push(`${group}: too few edits are right and local`);
    }
  }
  return failures;
}
