import { expect } from "chai";
import fc from "fast-check";
import { parseDocument } from "../../../src/entries/document.js";
import { applyFixes, type Fix } from "../../../src/fix/index.js";
import { jsonText, picker, yamlText } from "../generate.js";

const RUNS = { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 600) };
const ADDED = "added";

const isMap = (data) => typeof data === "object" && data !== null && !Array.isArray(data);
const isFilled = (data) =>
  typeof data === "object" && data !== null && Object.keys(data).length > 0;
const move = (path, to): Fix => ({ op: "move", path, to });

/** Data whose keys all differ, so that any entry can move anywhere. */
function dataFrom(pick, depth = 0, names = { count: 0 }) {
  const kind =
    depth > 2 ? "scalar" : pick(depth ? ["map", "scalar", "list", "map"] : ["map", "list"]);
  if (kind === "scalar") return pick(["a", 1, null, "one\ntwo\n", "b c", "end\n\n", "# no"]);
  const members = Array.from({ length: pick([2, 1, 3]) }, () => dataFrom(pick, depth + 1, names));
  if (kind === "list") return members;
  return Object.fromEntries(members.map((member) => [`k${names.count++}`, member]));
}

/** Each structural fix that suits a place. All but the `far` ones keep the order of the lines. */
function* fixesAt(data, path, far: boolean): Generator<Fix[]> {
  if (data === null) return;
  const at = (...keys) => [...path, ...keys];
  const set = (value): Fix[] => [{ op: "set", path, value }];
  const keys = isMap(data) ? Object.keys(data) : [];
  if (isFilled(data) || far) yield* [set([data]), set({ [ADDED]: data })];
  if (keys.length > 1) yield set(keys.map((key) => ({ [key]: data[key] })));
  for (const [index, key] of keys.entries()) {
    const run = keys.slice(index).filter((_, step) => (far ? step % 2 === 0 : step < 2));
    const moves = run.map((each) => move(at(each), at(ADDED, each)));
    yield [{ op: "insert", path: at(ADDED), value: {}, before: key }, ...moves];
    for (const other of far ? keys : keys.slice(index + 1, index + 2)) {
      if (other === key || !(isMap(data[key]) || data[key] === null)) continue;
      yield [{ op: "default", path: at(key), value: {} }, move(at(other), at(key, other))];
    }
    const inner = isMap(data[key]) ? Object.keys(data[key]) : [];
    for (const each of far ? inner : inner.slice(1).slice(-1))
      yield [move(at(key, each), at(each))];
  }
  if (Array.isArray(data)) {
    if (data.every(isMap)) yield set(Object.assign({}, ...data));
    if (data.length === 1 && (far ? data[0] !== null : isFilled(data[0]))) yield set(data[0]);
    for (const [index, element] of data.entries()) {
      const [names, previous] = [isMap(element) ? Object.keys(element) : [], data[index - 1]];
      if (far && element === null) yield [{ op: "delete", path: at(index) }];
      if (names.length > 0 && isMap(previous)) {
        const moves = names.map((name) => move(at(index, name), at(index - 1, name)));
        yield [...moves, { op: "delete", path: at(index) }];
      }
      if (names.length > 1) {
        const end = data.length;
        yield [
          { op: "insert", path: at(end), value: {} },
          ...names.slice(1).map((name) => move(at(index, name), at(end, name))),
          ...(index + 1 < end ? [move(at(end), at(index + 1))] : []),
        ];
      }
      if (Array.isArray(previous)) yield [move(at(index), at(index - 1, previous.length))];
    }
  }
  for (const [key, member] of isFilled(data) ? Object.entries(data) : []) {
    yield* fixesAt(member, at(Array.isArray(data) ? Number(key) : key), far);
  }
}

/** The text after one structural fix, which must give the data that `applyFixes` gives. */
function fixed(text: string, format, pick, far: boolean) {
  const doc = parseDocument(text, { format });
  const choices = [...fixesAt(doc.value, [], far)];
  const fixes =
    choices[(pick([...Array(60).keys()]) * 60 + pick([...Array(60).keys()])) % choices.length];
  const expected = applyFixes(structuredClone(doc.value), fixes).value;
  const { outcomes } = doc.apply(fixes);
  const story = `${text}\n${JSON.stringify(fixes)}\n${doc}`;
  expect(
    outcomes.flatMap(({ error }) => error?.message ?? []),
    story,
  ).to.eql([]);
  expect(doc.value, story).to.eql(expected);
  return { after: String(doc), story };
}

describe("generated structural fixes", () => {
  it("change only indentation, dashes and the added key of block YAML", () => {
    const stripped = (text: string) =>
      text
        .split(/\r?\n/)
        .filter((line) => !/^[ -]*(- *|"?added"?:)$/.test(line))
        .map((line) => line.replace(/^[ -]*|(?<=:) (null|~)/g, ""));
    const property = fc.property(picker, (choices) => {
      const pick = choices();
      const text = yamlText(dataFrom(pick), pick, false, false);
      // A blank line that comes to follow a `|+` scalar has to go, or the scalar would change.
      fc.pre(!text.includes("|+"));
      const { after, story } = fixed(text, "yaml", pick, false);
      expect(stripped(after), story).to.eql(stripped(text));
    });
    fc.assert(property, RUNS);
  });

  for (const format of ["yaml", "jsonc"] as const) {
    it(`keep every comment of ${format} once, in any layout and however far they move`, () => {
      const comments = (text: string) => text.match(/ (above|beside|free|header|c \*)/g)?.sort();
      const property = fc.property(picker, (choices) => {
        const pick = choices();
        const data = dataFrom(pick);
        const text = format === "yaml" ? yamlText(data, pick, false) : jsonText(data, pick);
        const { after, story } = fixed(text, format, pick, true);
        expect(comments(after), story).to.eql(comments(text));
      });
      fc.assert(property, RUNS);
    });
  }
});
