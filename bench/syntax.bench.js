// What a repair of syntax costs, as a multiple of one parse of the valid text.
import { strictEqual } from "node:assert";
import { parseDocument, repairSyntax } from "pathmend/document";
import { duration, report, timeAll } from "./harness.js";

const MOST_PARSES = 20;
/** The cases that need more: some make thousands of edits, and valid JSON is parsed natively. */
const MOST_PARSES_OF = {
  "a missing bracket": 30,
  "single quotes throughout": 300,
};
const COUNT = 12_000;

const times = (count, print) => Array.from({ length: count }, (_, id) => print(id));
const service = (id) => ({ name: `service-${id}`, port: 8000, limits: { cpu: 0.5 } });
const VALID = {
  yaml: `services:\n${times(COUNT, (id) => `  - name: service-${id} # a note\n    port: 8000\n    limits:\n      cpu: 0.5 # cores\n`).join("")}`,
  json: JSON.stringify({ services: times(COUNT * 0.8, service) }, null, 2),
};
const late = (text, from, to) => {
  const at = text.indexOf(from, text.length * 0.9);
  return text.slice(0, at) + to + text.slice(at + from.length);
};

/** Each is the format, the way to break it, and whether the repair gives the valid text back. */
const CASES = {
  "a dash out of line": ["yaml", (text) => late(text, "  - name", "   - name"), true],
  "an unclosed bracket": ["yaml", (text) => late(text, "8000", "[8000"), false],
  "tabs throughout": [
    "yaml",
    (text) => text.replace(/^ +/gm, (pad) => "\t".repeat(pad.length / 2)),
    true,
  ],
  "too many faults": ["yaml", (text) => text.replaceAll("    port", "     port"), false],
  "a duplicate in each map": ["yaml", (text) => text.replace(/ {4}port.*\n/g, "$&$&"), true],
  prose: [
    "yaml",
    (text) => "So it goes: on: and on.\n" + "and on it goes.\n".repeat(text.length / 16),
    false,
  ],
  "a missing comma": ["json", (text) => late(text, ",\n", "\n"), true],
  "a missing bracket": ["json", (text) => late(text, "\n      }", ""), true],
  "single quotes throughout": ["json", (text) => text.replaceAll('"', "'"), true],
};

console.log("A broken text of about 1 MB");
for (const [name, [format, breakText, isRestored]] of Object.entries(CASES)) {
  const [valid, broken] = [VALID[format], breakText(VALID[format])];
  const repair = () => repairSyntax(broken, { format, unsafe: true });
  strictEqual(repair().text === valid, isRestored, name);
  const taken = await timeAll({ repair, parse: () => parseDocument(valid, { format }) }, 3);
  const parses = taken.repair / taken.parse;
  const figure = `${duration(taken.repair).padStart(10)}  ${parses.toFixed(1)} parses`;
  const most = MOST_PARSES_OF[name] ?? MOST_PARSES;
  report(`${format}: ${name}`, figure, `at most ${most}`, parses <= most);
}
