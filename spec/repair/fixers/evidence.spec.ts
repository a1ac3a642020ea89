// The repairs that draw on the look of a value, on a schema's words, or on the rest of the file.
import { expect } from "chai";
import { z } from "zod";
import { parseDocument } from "../../../src/entries/document.js";
import { check, repair } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { expectRepairs } from "../promises.js";
import { closed, listOf, mapOf, open, string } from "./structure/schemas.js";

/** Each case is a title, a schema, the data, and what `unsafe` makes of it, if anything. */
function repairs(cases) {
  for (const [title, schema, before, after = before] of cases) {
    it(`${after === before ? "leaves" : "mends"} ${title}`, () =>
      expectRepairs(before, "safeParse" in schema ? schema : jsonSchema(schema), before, after));
  }
}

function repairedText(text, schema) {
  const source = parseDocument(text, { format: "yaml" });
  const options = { source, unsafe: true };
  source.apply(repair(structuredClone(source.value), jsonSchema(schema), options).fixes);
  return source.toString();
}

describe("a value that nearly fits", () => {
  const version = { type: "string", pattern: "^\\d+\\.\\d+\\.\\d+$" };
  const word = { type: "string", pattern: "^\\w+$" };
  const days = listOf({ enum: ["sat", "sun"] });
  // prettier-ignore
  repairs([
    ["a version with a v", version, "v1.2.3", "1.2.3"],
    ["a version without its v", { pattern: "^v\\d" }, "1.2", "v1.2"],
    ["a version in two ways", version, "v1.2", "1.2.0"],
    ["a version with a v after its name", { pattern: "^\\w+@\\d+$" }, "tool@v9", "tool@9"],
    ["an address with a stray backtick", { format: "email" }, "a@b.test `", "a@b.test"],
    ["a switch that would be no valid text", { anyOf: [version, { type: "object" }] }, true],
    ["a code that is one letter from a listed one", { enum: ["PT001", "PD004"] }, "PT004"],
    ["a blank text as the only element", closed({ id: {}, to: { items: { pattern: "^a" }, minItems: 1 } }), { id: 1, to: [""] }, { id: 1 }],
    ["a command where any text would do under a key", listOf(closed({ kind: string }, "kind")), ["make all"]],
    ["a phrase that the pattern of a key asks for", listOf(closed({ at: { pattern: "^\\d+ \\d+$" } }, "at")), ["0 4"], [{ at: "0 4" }]],
    ["a date without its zeros", { format: "date" }, "2024-1-5", "2024-01-05"],
    ["an address without its scheme", z.url(), "example.test/a", "https://example.test/a"],
    ["an address with capitals", { format: "uri" }, "Example.org", "https://Example.org"],
    ["the name of a file for an address", { format: "uri" }, "README.md"],
    ["a name in capitals", z.string().regex(/^[a-z-]+$/), "My App", "my-app"],
    ["a version that is too short", { minLength: 4 }, "1.2"],
    ["a version that is too long", { maxLength: 3 }, "v1.2"],
    ["a code that is no longer listed", { enum: ["ANN", "ANN001"] }, "ANN101"],
    ["a range with a v", { pattern: "^\\^\\d" }, "^v1.2", "^1.2"],
    ["a version with a stray quote, in either of two forms", { anyOf: [version, { pattern: "^=" }, { enum: ["any"] }] }, '1.2.3"', "1.2.3"],
    ["an address with a space", { pattern: "^https://a.test/\\d+$" }, "https://a.test/ 12", "https://a.test/12"],
    ["sentences for one text", closed({ a: string }), { a: ["Say what you did", "Say what you saw"] }, { a: "- Say what you did\n- Say what you saw\n" }],
    ["names with spaces, and a comma between them", { anyOf: [listOf(string), string], pattern: "^[\\w ]+$", items: { pattern: "^[\\w ]+$" } }, "New York, Rome", ["New York", "Rome"]],
    ["a list that is too short, whose element has a key named toString", { ...listOf({ type: "object" }), minItems: 2 }, [{ toString: 1 }]],
    ["a number with a comma", { anyOf: [word, listOf(word)] }, "1,000"],
    ["a blank text as the only element of a required list", closed({ id: {}, to: { items: { minLength: 1 }, minItems: 1 } }, "to"), { id: 1, to: [""] }],
    ["the start of a listed value that its list has", listOf({ enum: ["htmlzip", "pdf"] }), ["html", "htmlzip"]],
    ["a version with a comma", version, "1.2.3,", "1.2.3"],
    ["an address with the bracket of its end", { format: "email" }, "a@b.test>", "a@b.test"],
    ["words with a comma, where a pattern is for each", { anyOf: [word, listOf(word)] }, "a, b", ["a", "b"]],
    ["an address that starts with www", { format: "uri" }, "www.a.test", "https://www.a.test"],
    ["a name with a slash", { pattern: "^[a-z-]+$" }, "team/name"],
    ["a version with a suffix", version, "1.2.3-beta"],
    ["listed values with commas", days, "sat,sun", ["sat", "sun"]],
    ["listed values and another", days, "sat, mon"],
    ["words with quotes around some", { ...listOf(string), minItems: 2 }, 'echo "a b"'],
    ["three words with commas", listOf(string), "a, b, c", ["a", "b", "c"]],
    ["words that are one valid element", listOf(string), "a, b", ["a, b"]],
    ["a word where only an expression or a list would do", { anyOf: [{ type: "string", pattern: "^=" }, listOf(string)] }, "a", ["a"]],
    ["the text of an element with its dash", listOf(string), '- "a"'],
    ["empty text that is too short", closed({ a: { minLength: 1 }, b: {} }), { a: "", b: 1 }, { b: 1 }],
    ["blank text for an address", closed({ a: { format: "uri" }, b: {} }), { a: " ", b: 1 }, { b: 1 }],
    ["empty text for a number", closed({ a: { type: "number" }, b: {} }), { a: "", b: 1 }],
    ["an empty setting that is the only one", closed({ push: closed({ tags: listOf(string) }) }), { push: { tags: null } }, { push: {} }],
    ["an empty name that is the only one", closed({ env: mapOf(string) }), { env: { TOKEN: null } }],
    ["the text of a list there", { anyOf: [{ type: "string", pattern: "^=" }, listOf(string)] }, "[a, b"],
  ]);
});

describe("a required key that siblings have", () => {
  const job = closed({ os: string, note: string, shell: { enum: ["sh", "zsh"] } }, "os");
  const [jobs, list] = [mapOf(job), listOf(job)];
  const shells = listOf({ ...job, required: ["shell"] });
  const nested = listOf(closed({ when: closed({ every: string, at: string }, "every") }));
  const [a, b] = ["a", "b"].map((os) => ({ note: "m", os }));
  const weekly = { when: { every: "week" } };
  // prettier-ignore
  repairs([
    ["two that agree", list, [a, { note: "n" }, a], [a, { note: "n", os: "a" }, a]],
    ["two that have it first", list, [{ os: "a", note: "m" }, { os: "a", note: "m" }, { note: "n" }], [{ os: "a", note: "m" }, { os: "a", note: "m" }, { os: "a", note: "n" }]],
    ["one in a map", jobs, { x: a, y: { note: "n" } }, { x: a, y: { note: "n", os: "a" } }],
    ["one with a listed value", shells, [{ ...b, shell: "sh" }, a], [{ ...b, shell: "sh" }, { ...a, shell: "sh" }]],
    ["two a level down", nested, [weekly, weekly, { when: { at: "9" } }], [weekly, weekly, { when: { at: "9", every: "week" } }]],
    ["one in a list, which may be its name", list, [a, { note: "n" }]],
    ["one with a sentence", jobs, { x: { os: "a b" }, y: { note: "n" } }],
    ["some that disagree", list, [a, a, b, { note: "n" }]],
    ["an object with a stray key", list, [a, a, { note: "n", x: 1, y: 2 }]],
  ]);

  it("copies no placeholder, and no number whose spelling would be lost", () => {
    for (const value of ["$OS", "1.10"]) {
      const text = `a: { os: ${value} }\nb: { os: ${value} }\nc: {}\n`;
      expect(repairedText(text, mapOf(open({}, "os")))).to.equal(text);
    }
  });
});

describe("another name for a key", () => {
  const dependency = closed({
    version: string,
    git: { ...string, description: "The repository. It has each branch." },
    rev: { ...string, description: "The commit to use." },
    "extra-requirements": listOf(string),
    enabled: { type: "boolean" },
  });
  const all = mapOf(dependency);
  // prettier-ignore
  repairs([
    ["one that its description uses", dependency, { git: "g", commit: "d647acf" }, { git: "g", rev: "d647acf" }],
    ["one that only a later sentence uses", dependency, { rev: "c", branch: "a/b" }],
    ["one without Latin letters, which no description uses", dependency, { git: "g", rev: "c", 主页: "a/b" }],
    ["one of two spellings", closed({ "use-x": {}, use_x: {} }), { no_use_x: true }, { "use-x": false }],
    ["one for a missing key that takes maps too", closed({ "runs-on": { type: ["string", "object"] } }, "runs-on"), { os: "a" }, { "runs-on": "a" }],
    ["the singular of a key", closed({ name: {}, dependencies: mapOf(string) }), { name: 1, dependency: { a: "1" } }, { name: 1, dependencies: { a: "1" } }],
    ["a declared singular with a list", closed({ directory: string, directories: listOf(string) }), { directory: ["a", "b"] }, { directories: ["a", "b"] }],
    ["a typo in another form, which a new parent has too", closed({ networks: listOf(string), build: closed({ network: string }) }), { network: "a" }, { networks: ["a"] }],
    ["its parts in another order", closed({ "tags-ignore": listOf(string), tags: {} }), { tags: 1, "ignore-tags": ["a"] }, { tags: 1, "tags-ignore": ["a"] }],
    ["a switch that is the start of a key for text", closed({ documentation: string }), { doc: false }],
    ["a lower bound beside a missing key", open({ version: string, name: string }, "version"), { name: "a", minimum_version: "1" }],
    ["one that is cut short", dependency, { "extra-requires": ["a"] }, { "extra-requirements": ["a"] }],
    ["the opposite of a switch", dependency, { disabled: true }, { enabled: false }],
    ["one that says what the value is", closed({ name: {}, mail: string, url: string }), { name: 1, site: "https://a.test" }, { name: 1, url: "https://a.test" }],
    ["one with two more letters at its start", closed({ name: {}, actions: {} }), { reactions: 1 }],
    ["a longer one that would not look at the keys inside", closed({ push: closed({ tags: {} }), merge_group: { type: "object" } }), { merge: { tags: 1 } }],
    ["a version under the name of a dependency", closed({ name: {}, version: string }), { name: 1, left: "0.3" }],
    ["one that has changed places with its value", closed({ run: {}, shell: string }, "shell"), { run: 1, bash: "shell" }],
    ["a name in capitals beside a missing key", closed({ name: string }, "name"), { API_KEY: "a" }],
    ["a word beside a missing key that has phrases elsewhere", listOf(closed({ cron: string }, "cron")), [{ cron: "0 0 *" }, { branch: "a" }]],
    ["a shorter one that would give a second form", { ...closed({ uses: {}, run: {} }), oneOf: [{ required: ["uses"] }, { required: ["run"] }] }, { "runs-on": "a", uses: "b" }],
    ["a longer one whose entries would be wrong there", closed({ name: {}, "build-needs": mapOf(closed({ version: {} })) }), { name: 1, build: { env: { pass: 1 } } }],
    ["the name of its own table", all, { a: { version: "1.0" }, b: { enabled: true, b: "2.1" } }, { a: { version: "1.0" }, b: { enabled: true, version: "2.1" } }],
  ]);
});

describe("a missing level", () => {
  const events = {
    anyOf: [
      { type: "null" },
      { allOf: [closed({ tags: listOf(string), branches: listOf(string) })] },
    ],
  };
  const steps = listOf(closed({ run: string, with: {} }));
  const named = listOf({
    type: "object",
    maxProperties: 1,
    additionalProperties: closed({ type: string, needs: listOf(string) }),
  });
  // prettier-ignore
  repairs([
    ["a list whose key its neighbour shows", closed({ push: events, pull: events }), { push: { branches: ["a"] }, pull: ["a", "b"] }, { push: { branches: ["a"] }, pull: { branches: ["a", "b"] } }],
    ["names and maps in a list where names alone would do", { anyOf: [listOf(string), closed({ push: events, pull: events })] }, [{ push: { tags: ["a"] } }, "pull"], { push: { tags: ["a"] }, pull: null }],
    ["a value whose look shows its key", listOf({ ...closed({ uses: string, run: string }), minProperties: 1 }), [{ uses: "a/b" }, { run: "c d" }, "e/f"], [{ uses: "a/b" }, { run: "c d" }, { uses: "e/f" }]],
    ["a map for a list, which could be an entry further up", mapOf(closed({ uses: string, steps: listOf(closed({ uses: string })) })), { a: { steps: { uses: "b" } } }, { a: { steps: [{ uses: "b" }] } }],
    ["an empty key for a name", listOf({ anyOf: [string, mapOf({ type: "object" })] }), [{ test: null }, "b"], ["test", "b"]],
    ["the name of a file, whose key says so", listOf({ ...closed({ patch: string, path: string }), minProperties: 1 }), ["a.yaml"], [{ path: "a.yaml" }]],
    ["one key too many in each element", closed({ label: {}, options: listOf(string) }), { options: [{ label: "a" }, { label: "b" }] }, { options: ["a", "b"] }],
    ["one key that the schema has nowhere in each element", listOf(string), [{ echo: "a" }, { echo: "b" }]],
    ["a key with spaces beside a map of names", closed({ env: mapOf(string), on: {} }), { env: { A: "x" }, "- B": "y", on: 1 }],
    ["a key inside itself, whose entry is there too", closed({ pkg: closed({ meta: {} }), all: closed({ pkg: {} }) }), { pkg: { meta: { a: 1 }, pkg: { meta: { b: 2 } } } }, { pkg: { meta: { a: 1, b: 2 } } }],
    ["a key that interrupts a list", closed({ job: closed({ steps }) }), { job: { steps: [{ run: "a" }] }, post: [{ run: "b" }, { run: "c" }] }, { job: { steps: [{ run: "a" }, { run: "b" }, { run: "c" }] } }],
    ["a key with a list of its own", closed({ steps }), { steps: [{ run: "a" }], finally: [{ run: "b" }, { run: "c" }] }],
    ["a key far outside the last step, which another form of job has", closed({ jobs: mapOf({ oneOf: [closed({ steps }, "steps"), closed({ uses: {}, with: {} }, "uses")] }) }), { jobs: { a: { steps: [{ run: "a" }] } }, with: 1 }, { jobs: { a: { steps: [{ run: "a", with: 1 }] } } }],
    ["loose entries in an element that lacks its own key", listOf(closed({ id: {}, uses: string, with: mapOf(string) }, "uses")), [{ uses: "a", with: { b: "1" } }, { id: 1, c: "2", d: "3" }]],
    ["a declared name in a list, whose value may be anything", { anyOf: [listOf(string), closed({ push: events, call: {} })] }, [{ push: { tags: ["a"] } }, "call"], { push: { tags: ["a"] }, call: null }],
    ["a key of an entry whose name is lost, and need not be the one that is declared", { ...open({ pages: closed({ script: {} }) }), additionalProperties: closed({ script: {} }) }, { script: ["a", "b"] }],
    ["an empty list, whose key has elements further up", closed({ sub: closed({ id: {} }), allow: listOf(string) }), { sub: { id: 1, allow: [] }, allow: ["a"] }],
    ["an entry that lacks a key, and whose name takes anything elsewhere", closed({ on: closed({ release: {} }), jobs: mapOf(closed({ os: {}, if: {} }, "os")) }), { on: {}, jobs: { release: { if: 1 }, b: { os: 1, if: 1 }, c: { os: 2 } } }],
    ["a plain key, apart from a map of plain keys", closed({ id: {}, bin: mapOf(string) }), { home: "a/b", id: 1, bin: { b: "c" } }],
    ["a key above its entry", mapOf(closed({ if: string, run: string })), { if: "x", a: { run: "r" } }, { a: { run: "r", if: "x" } }],
    ["the keys of an entry without its name", mapOf(closed({ if: string, env: { type: "object" } })), { if: "x", env: { env: {} } }],
    ["a dash before an entry of a map", listOf(closed({ uses: string, with: mapOf(string) }, "uses")), [{ uses: "u", with: { a: "1" } }, { b: [2] }, { uses: "v", with: { a: "1" } }, { b: "2", c: "3" }], [{ uses: "u", with: { a: "1" } }, { b: [2] }, { uses: "v", with: { a: "1", b: "2", c: "3" } }]],
    ["a key beside the only one that an element may have", named, [{ job: { type: "t" }, needs: ["a"] }], [{ job: { type: "t", needs: ["a"] } }]],
    ["a key beside the only one, which merely takes it", listOf({ ...closed({ a: { type: "object" }, b: {} }), maxProperties: 1 }), [{ a: { x: 1 }, b: 2 }], [{ a: { x: 1 } }, { b: 2 }]],
    ["an entry that has the name of a key inside it", mapOf(closed({ run: string, rights: closed({ read: string }) }, "run")), { rights: { read: "a" } }],
  ]);
});

describe("a later pass", () => {
  it("fixes nothing under a condition that tests an invalid value", () => {
    const schema = listOf({
      properties: { type: { enum: ["a", "b"] } },
      if: { properties: { type: { const: "b" } } },
      else: open({ list: string, empty: string }, "os"),
    });
    const good = { type: "a", os: "x" };
    const data = [good, good, { type: "other", list: ["a"], empty: null }];
    expectRepairs(data, jsonSchema(schema), data);
  });

  it("takes back an unwrapped value that has the same issue", () => {
    // The value alone would suit the second form, which the object does not have.
    const schema = {
      anyOf: [open({ when: { type: "object" } }), open({ when: string }, "a", "b")],
    };
    const { fixes } = repair({ when: ["push"] }, jsonSchema(schema), { unsafe: true });
    expect(fixes).to.deep.equal([]);
  });

  it("takes no class instance for empty, and no Map for its one named entry", () => {
    const text = z.string().optional();
    // prettier-ignore
    const data = { n: 1, url: new URL("file:///a"), map: new Map([["map", "a"], [1, "b"]] as never) };
    const { fixes } = repair(data, z.object({ url: text, map: text }), { unsafe: true });
    expect(fixes).to.deep.equal([]);
  });

  it("merges an empty element away only where values may be dropped", () => {
    const [schema, data] = [jsonSchema(listOf(closed({ run: string }, "run"))), [{ run: "a" }, {}]];
    expectRepairs(data, schema, data, [{ run: "a" }]);
    expectRepairs(data, schema, data, data, { remove: false });
  });

  it("offers no move to a key that cannot be written", () => {
    const data = JSON.parse('{ "env": { "A": "x" }, "__proto__": "y" }');
    const [{ choices }] = check(data, jsonSchema(closed({ env: mapOf(string) })));
    expect(choices.map(({ description }) => description)).to.deep.equal(["remove it"]);
  });

  const cache = closed({ cache: closed({ size: {}, at: {} }) });
  // prettier-ignore
  const opaque = [
    ["a template that a key could move into", cache, "cache: {{ x }}\nsize: 3\n"],
    ["a tagged map that a key could move into", cache, "cache: !If { at: a }\nsize: 3\n"],
    ["a tagged list that an element could move into", listOf(closed({ steps: listOf(closed({ run: {} })) })), "- steps: !reference [a, b]\n- run: x\n"],
    ["a tagged element of a list that could be a map", mapOf(string), "- !If { a: x }\n- b: y\n"],
    ["a placeholder in a list, where no text would do", closed({ volumes: mapOf(string) }), "volumes:\n  - ${DATA}\n"],
    ["text with a placeholder, whose key is a map's elsewhere", closed({ id: {}, defaults: closed({ run: closed({}) }) }), "id: 1\nrun: echo ${A}\n"],
    ["a tagged list that interrupts another", closed({ job: closed({ steps: listOf(closed({ run: {} })) }) }), "job:\n  steps:\n    - run: a\nmore: !If\n  - run: b/c\n"],
    ["a tagged element that repeats its list's key", closed({ a: string }), "a:\n  - !If { a: x }\n"],
  ];
  for (const [title, schema, text] of opaque)
    it(`leaves ${title}`, () => expect(repairedText(text, schema)).to.equal(text));
});

describe("a key that the schema has elsewhere", () => {
  const deep = closed({
    name: {},
    on: closed({ call: closed({ inputs: mapOf(closed({ note: string })) }) }),
  });
  const field = {
    properties: { type: {} },
    if: { properties: { type: { const: "area" } } },
    then: { properties: { render: { enum: ["md"] }, rows: {} } },
    else: closed({ type: {} }),
  };
  const step = closed({
    uses: string,
    with: mapOf(string),
  });
  // prettier-ignore
  repairs([
    ["a sentence, far from there", deep, { name: 1, note: "Runs all the tests" }, { name: 1 }],
    ["a command, far from there", deep, { name: 1, note: "make all the tests" }],
    ["a listed value of another form", field, { type: "line", render: "md" }, { type: "line" }],
    ["a listed value of another form, below lines of text", { ...field, else: closed({ type: {}, note: {} }) }, { type: "line", note: "a\n", render: "md" }, { type: "line", note: "a\n" }],
    ["any other value of another form", field, { type: "line", rows: 3 }],
    ["a stray key with a map in its map", deep, { name: 1, health: { table: { a: 1 } } }],
    ["a copy of an entry beside it", step, { version: "1.2", with: { version: "1.2" } }, { with: { version: "1.2" } }],
  ]);
});

describe("a change of form in a text", () => {
  const schema = closed({
    on: { anyOf: [listOf(string), closed({ push: {} })] },
    run: string,
    words: listOf(string),
    tags: { items: { enum: ["a"] }, uniqueItems: true },
    jobs: listOf({ anyOf: [string, mapOf({ type: "object" })] }),
    plan: closed({ grid: open({ include: listOf({ type: "object" }) }) }),
  });
  // prettier-ignore
  const cases = [
    ["a key inside itself", "on: # one\n  # two\n  on: [push] # three\n", ["on: ", "[push]"]],
    ["a key inside its own list", "on:\n  - on: # one\n      - push # two\n", ["on:", "- push"]],
    ["a key too many", "run: x\nwords:\n  # one\n  - run: a # two\n  - run: b # three\n", ["- a", "- b"]],
    ["a list of lines", "run:\n  # one\n  - cd app # two\n  - make all\n", ["cd app"]],
    ["an empty key for a name", "jobs:\n  # one\n  - test: # two\n  - b\n", ["- test"]],
    ["an element that a fix makes a repeat", "tags:\n  - a # one\n  - A # two\n", ["- a # one\n  # two\n"]],
    ["a level and a dash", "plan:\n  grid:\n    os: [a]\n  include: # one\n    os: b # two\n", ["    include:", "- os: b"]],
  ];
  for (const [title, before, parts] of cases) {
    it(`keeps the comments of ${title}`, () => {
      const after = repairedText(before, schema);
      for (const part of [...parts, ...before.match(/# \w+/g)]) expect(after).to.include(part);
    });
  }
});
