// The cases of growth.bench.js. Each is a title and a function from a size to a job, which returns
// whether its result is right.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getAll, interpolate } from "pathmend";
import { parseDocument, repairSyntax } from "pathmend/document";
import { check, repair } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";
import { addRegExpFunctions } from "pathmend/regexp";
import { rules } from "pathmend/rules";

const BIN = join(import.meta.dirname, "../dist/cli/bin.js");
const TERMINAL = join(import.meta.dirname, "../spec/cli/interactive/terminal.py");

const many = (size, make) => Array.from({ length: size }, (_, n) => make(n));
/** Ten letters that are far from those of any other number. Digits would make typos easy to rule out. */
function word(n) {
  let state = Math.imul(n + 1, 0x9e3779b1);
  return many(10, () => {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + n;
    return "abcdefghijklmnopqrstuvwxy"[(state >>> 8) % 25];
  }).join("");
}
const typo = (n) => `${word(n).slice(0, -1)}z`;
const keyed = (size, make, keyOf = word) =>
  Object.fromEntries(many(size, (n) => [keyOf(n), make(n)]));

const [string, integer, boolean] = ["string", "integer", "boolean"].map((type) => ({ type }));
const listOf = (items, more) => ({ type: "array", items, ...more });
const mapOf = (additionalProperties) => ({ type: "object", additionalProperties });
const closed = (properties, required = []) => ({ ...mapOf(false), properties, required });

const step = {
  ...closed({ id: string, uses: string, run: string }),
  oneOf: [{ required: ["uses"] }, { required: ["run"] }],
};
/** The schema of docs/reference/repairs.md. */
const SERVICE = closed({
  name: string,
  port: { ...integer, maximum: 65535 },
  tls: boolean,
  level: { enum: ["info", "warn"] },
  tags: listOf(string, { uniqueItems: true }),
  env: mapOf(string),
  cache: { type: "object", required: ["size"], properties: { size: { ...integer, default: 64 } } },
  schedule: closed({ interval: string, day: string }, ["interval"]),
  steps: listOf(step),
});

/** A job that repairs data as if from a file, and expects that many issues to be left. */
function repairing(data, schema, { left = 0, ...options } = {}) {
  const validator = schema["~standard"] ? schema : jsonSchema(schema);
  const source = parseDocument(JSON.stringify(data), { format: "json" });
  return () => {
    const { fixes, remaining } = repair(data, validator, { unsafe: true, source, ...options });
    return remaining.length === left && fixes.length + left > 0;
  };
}

/** A job that runs the command among some files, and expects that exit code. With `keys`, it runs on a terminal. */
function running(files, args, expected, keys) {
  return () => {
    const cwd = mkdtempSync(join(tmpdir(), "pathmend-"));
    for (const [name, value] of Object.entries(files))
      writeFileSync(join(cwd, name), JSON.stringify(value, null, 2));
    const statuses = args.map((line) => {
      const command = [BIN, ...line.split(" ")];
      if (!keys) return spawnSync(process.execPath, command, { cwd, stdio: "ignore" }).status;
      const typing = [TERMINAL, JSON.stringify(keys), process.execPath, ...command];
      return JSON.parse(spawnSync("python3", typing, { cwd, maxBuffer: Infinity }).stdout).code;
    });
    rmSync(cwd, { recursive: true });
    return statuses.at(-1) === expected;
  };
}

/** The rows of docs/reference/repairs.md, each with whether its issue stays. */
const ROWS = [
  ["text for a number", { port: "8080" }],
  ["a number spelt another way", { port: "8e3" }],
  ["text for a boolean", { tls: "TRUE" }],
  ["a word for a boolean", { tls: "yes" }],
  ["a number for text", { name: 5 }],
  ["a key's case", { Port: 80 }],
  ["a listed value's case", { level: "WARN" }],
  ["a typo in a key", { prot: 80 }],
  ["a typo in a listed value", { level: "wran" }],
  ["a longer listed value", { level: "warning" }],
  ["a default", { cache: {} }],
  ["a bound", { port: 70000 }],
  ["a list as text", { tags: '["a", "b"]' }],
  ["a scalar for a list", { tags: "web" }],
  ["a key beside its parent", { schedule: null, interval: "daily" }],
  ["a key too deep", { schedule: { interval: "daily", tls: true } }],
  ["a missing parent", { interval: "daily", day: "mon" }],
  ["a value without its key", { schedule: "daily" }],
  ["an extra dash", { steps: [{ id: "a" }, { run: "make" }] }],
  ["a missing dash", { steps: [{ uses: "a", run: "make" }] }],
  ["a map for a list", { steps: { run: "make" } }],
  ["a list for a map", { env: [{ A: "x" }, { B: "y" }] }],
  ["a list for a scalar", { level: ["warn"] }],
  ["a longer key", { environment: { A: "x" } }],
  ["an unknown and a missing key", { schedule: { every: "week" } }],
  ["a stray key", { env: {}, port: 80, colour: "red" }],
  ["an empty key", { port: 80, tags: null }],
  ["a repeat", { tags: ["a", "b", "a"] }],
  ["a copy of a key", { tls: true, schedule: { interval: "daily", tls: true } }],
  ["a key declared elsewhere", { port: 80, run: "make" }, true],
  ["the only key", { colour: "red" }, true],
];

const SMALL_OBJECTS = ROWS.map(([title, data, stays]) => [
  `many objects: ${title}`,
  (n) =>
    repairing(
      keyed(n, () => structuredClone(data)),
      mapOf(SERVICE),
      { left: stays ? n : 0 },
    ),
]);

/** The rows about one value, each with its schema and a function from a number to a wrong value. */
const VALUES = [
  ["text for a number", integer, String],
  ["a word for a boolean", boolean, () => "yes"],
  ["a number for text", string, Number],
  ["a typo in a listed value", SERVICE.properties.level, () => "wran"],
  ["a bound", SERVICE.properties.port, (n) => 70000 + n],
  ["a list as text", listOf(string), () => '["a"]'],
  ["a scalar for a list", listOf(string), word],
  ["a list for a scalar", string, (n) => [word(n)]],
  ["a value without its key", SERVICE.properties.schedule, word],
  ["a union", { anyOf: [integer, closed({ id: string })] }, String],
];

const WIDE_VALUES = VALUES.flatMap(([title, schema, wrong]) => [
  [`one map: ${title}`, (n) => repairing(keyed(n, wrong), mapOf(schema))],
  [`one list: ${title}`, (n) => repairing(many(n, wrong), listOf(schema))],
]);

const declared = (size, schema = integer) => keyed(size, () => ({ ...schema }));
const ones = (size, keyOf) => keyed(size, () => 1, keyOf);
const strays = (size) => ones(size, (n) => word(size + n));
const names = (size) => many(size, word);
const words = (size) => listOf({ enum: names(size) });

/** Where the schema grows with the data, or one container holds all the mistakes. */
const WIDE = Object.entries({
  "wrong values of declared keys": (n) => repairing(keyed(n, String), closed(declared(n))),
  "values with no fix": (n) => repairing(keyed(n, word), mapOf(integer), { left: n }),
  "keys' case": (n) =>
    repairing(
      ones(n, (i) => word(i).toUpperCase()),
      closed(declared(n)),
    ),
  "typos in keys": (n) => repairing(ones(n, typo), closed(declared(n))),
  "two typos in keys": (n) =>
    repairing(
      ones(n, (i) => `z${typo(i)}`),
      closed(declared(n)),
    ),
  "typos in required keys": (n) => repairing(ones(n, typo), closed(declared(n), names(n))),
  "typos in a union's keys": (n) =>
    repairing(ones(n, typo), { anyOf: [closed(declared(n)), closed({ id: string })] }),
  "typos in listed keys": (n) => repairing(ones(n, typo), { propertyNames: { enum: names(n) } }),
  "typos, strict": (n) => repairing(ones(n, typo), { properties: declared(n) }, { strict: true }),
  "keys of sections, strict": (n) =>
    repairing(
      ones(n, (i) => word(n + i)),
      { properties: keyed(n, (i) => closed({ [word(n + i)]: integer })) },
      { strict: true },
    ),
  "keys that break a pattern": (n) =>
    repairing(
      ones(n, (i) => word(i).toUpperCase()),
      { propertyNames: { pattern: "^[a-z]+$" } },
    ),
  "longer keys": (n) =>
    repairing(
      ones(n, (i) => `${word(i)}Value`),
      closed(declared(n)),
    ),
  defaults: (n) =>
    repairing(strays(n), { properties: declared(n, { default: 1 }), required: names(n) }),
  "stray keys": (n) => repairing({ id: 1, ...ones(n) }, closed({ id: integer })),
  "stray keys beside declared ones": (n) =>
    repairing({ ...ones(n), ...strays(n) }, closed(declared(n))),
  "stray keys beside sections": (n) =>
    repairing({ [word(0)]: {}, ...strays(n) }, closed(declared(n, closed({ id: string })))),
  "a stray key in each section": (n) =>
    repairing(
      keyed(n, () => ({ id: "a", colour: 1 })),
      closed(declared(n, closed({ id: string }))),
    ),
  "empty keys": (n) => repairing({ ...keyed(n, () => null), [word(0)]: 1 }, closed(declared(n))),
  "keys beside their parent": (n) =>
    repairing({ all: null, ...ones(n) }, closed({ all: closed(declared(n)) })),
  "keys too deep": (n) =>
    repairing(
      { all: { id: "a", ...ones(n) } },
      closed({ all: closed({ id: string }), ...declared(n) }),
    ),
  "copies of keys": (n) =>
    repairing(
      { ...ones(n), all: { id: "a", ...ones(n) } },
      closed({ all: closed({ id: string }), ...declared(n) }),
    ),
  "a missing parent": (n) => repairing(ones(n), closed({ all: mapOf(integer) }, ["all"])),
  "extra dashes": (n) =>
    repairing(many(n, (i) => [{ id: word(i) }, { run: "r" }]).flat(), listOf(step)),
  "missing dashes": (n) =>
    repairing(
      many(n, (i) => ({ uses: word(i), run: "r" })),
      listOf(step),
    ),
  "a list for a map": (n) => repairing({ env: many(n, (i) => ({ [word(i)]: "x" })) }, SERVICE),
  "lists in a list": (n) =>
    repairing(
      many(n, (i) => [word(i), typo(i)]),
      listOf(string),
    ),
  repeats: (n) => repairing({ tags: [...names(n), ...names(n)] }, SERVICE),
  "typos in a long enum": (n) => repairing(many(n, typo), words(n)),
  "longer values of a long enum": (n) =>
    repairing(
      many(n, (i) => `${word(i)}Value`),
      words(n),
    ),
  "strangers to a long enum": (n) => repairing(Object.keys(strays(n)), words(n), { left: n }),
  "a long enum in a union": (n) =>
    repairing(many(n, typo), listOf({ anyOf: [{ enum: names(n) }, integer] })),
  "a long enum of numbers": (n) =>
    repairing(
      many(n, (i) => i + 0.5),
      listOf({ enum: many(n, Number) }),
      { left: n },
    ),
}).map(([title, jobOf]) => [`wide: ${title}`, jobOf]);

const users = (size) => ({
  users: many(size, (n) => ({ id: word(n), boss: typo(n), old: 1 })),
  byName: ones(size),
});
const checking =
  (rule, passing = 0) =>
  (n) => {
    const [data, validator] = [users(n), rules([{ id: "bench", each: "users.*", ...rule }])];
    return () => check(data, validator).length === n - passing;
  };
const fixing = (rule) => (n) => repairing(users(n), rules([{ id: "bench", ...rule }]));

const RULES = Object.entries({
  assert: checking({ assert: "@.old == 2" }),
  "assert with a filter from the root": checking({ assert: "users[?@.admin]" }),
  "assert with a length from the root": checking({ assert: "length(byName) < @.old" }),
  "a message with a filter from the root": checking({ message: "ask ${users[?@.admin].id}" }),
  refersTo: fixing({ each: "users.*.boss", refersTo: "byName" }),
  "refersTo a selector": fixing({ each: "users.*.boss", refersTo: "users.*.id" }),
  unique: checking({ each: "users.*.old", unique: true }, 1),
  schema: fixing({ each: "byName.*", schema: string }),
  "a fix": fixing({ each: "users[?@.old]", fix: [{ op: "move", path: "@.old", to: "@.new" }] }),
  "fixes with all": fixing({
    assert: "users[0].new",
    fix: [
      { op: "default", path: "users.*.new", value: 1, all: true },
      { op: "delete", path: "users.*.none", all: true },
    ],
  }),
}).map(([title, jobOf]) => [`rules: ${title}`, jobOf]);

const inJobs = (rule) => (n) => {
  const jobs = keyed(n, () => [{ id: "build" }, { id: "build", after: "biuld" }]);
  const validator = rules([{ id: "bench", within: "*", ...rule }]);
  return () => check(jobs, validator).length === n;
};
const comparing = (dataOf, rule) => (n) => repairing(dataOf(n), rules([{ id: "bench", ...rule }]));
/** A job that checks each of many files against all of them, and expects an issue for every other one. */
const amongFiles = (valueOf, rule) => (n) => {
  const list = [{ id: "bench", across: "*.json", ...rule }];
  const documents = keyed(n, valueOf, (i) => `${i}.json`);
  return () =>
    Object.entries(documents).flatMap(([file, data]) =>
      check(data, rules(list, { file, documents })),
    ).length >=
    n / 2;
};
const versions = (i) => ({ deps: { all: i % 2 ? 1 : i, [word(i)]: 1 } });
const named = (i) => ({ name: word(i), uses: typo(i), labels: { all: 1, app: word(i) } });
const commandOn = (filesOf, config, line, expected) => (n) =>
  running(
    { ...filesOf(n), "pathmend.config.json": { version: 1, catalog: "none", ...config } },
    [line],
    expected,
  );
const manyFiles = (valueOf) => (n) => keyed(n, valueOf, (i) => `f${i}.json`);
const acrossAll = (rule) => ({ rules: [{ id: "bench", files: "f*", across: "f*", ...rule }] });
const SAME = { each: "deps.*", same: true };

const COMPARISONS = Object.entries({
  "unique within": inJobs({ each: "*.*.id", unique: true }),
  "refersTo within": inJobs({ each: "*.*.after", refersTo: "*.id" }),
  same: comparing((n) => many(n, versions), { each: "*.deps.*", same: true }),
  pointers: comparing((n) => ({ defs: ones(n), use: many(n, (i) => `#/defs/${typo(i)}`) }), {
    each: "use",
    refersTo: { as: "pointer" },
  }),
  "same across, all tied": amongFiles((i) => ({ deps: { all: i } }), SAME),
  "unique across": amongFiles(versions, { each: "deps.all", unique: true }),
  "refersTo across": amongFiles(named, { each: "uses", refersTo: "name" }),
  "subsets across": amongFiles((i) => ({ ...named(i), wants: { all: 1, app: word(2 * i) } }), {
    each: "wants",
    refersTo: { path: "labels", as: "subset" },
  }),
  "check, many files": commandOn(
    manyFiles(named),
    acrossAll({ each: "uses", refersTo: "name" }),
    "check . --rule bench",
    1,
  ),
  "fix, many files": commandOn(manyFiles(versions), acrossAll(SAME), "fix . --unsafe --diff", 0),
  "fix, two wide files": commandOn(
    (n) => ({ "f1.json": { deps: keyed(n, () => 1) }, "g.json": { deps: keyed(n, () => 2) } }),
    acrossAll({ ...SAME, files: "g.json" }),
    "fix . --unsafe --write",
    0,
  ),
  "a schema for each file": commandOn(
    (n) => ({ ...manyFiles((i) => ({ kind: i % 2 }))(n), "s0.json": {}, "s1.json": false }),
    { schemas: { "f*.json": [{ when: "kind", schema: "s${kind}.json" }] } },
    "check .",
    1,
  ),
}).map(([title, jobOf]) => [`compare: ${title}`, jobOf]);

addRegExpFunctions();
/** A job that expects every user to pass a filter. */
const filtering = (condition) => (n) => {
  const data = { ...users(n), ids: many(n, word), csv: many(n, word).join() };
  data.copies = structuredClone(data.users);
  return () => getAll(data, `users[?${condition}]`).length === n;
};
const onLongText = (condition) => (n) => {
  const texts = ["a".repeat(20 * n)];
  return () => getAll(texts, `[?${condition}]`).length === 1;
};

const FUNCTIONS = Object.entries({
  "in a list": filtering("@.id in ids"),
  "in a map": filtering("@.id in byName"),
  "in a list of objects": filtering("@ in copies"),
  "in a selector's matches": filtering("@.id in parent(@).*.id"),
  "in the result of a call": filtering('@.id in split(lower(csv), ",")'),
  "count from the root": filtering("count(users[?@.old]) >= @.old"),
  "count from the parent": filtering("count(parent(@)[?@.old]) > 0"),
  "length of the parent's sibling": filtering("length(parent(parent(@)).byName) > 0"),
  "a pattern on many texts": filtering('match(replace(@.id, "^(.)", "$1-"), ".-[a-z]+")'),
  "a nested repeat on a long text": onLongText('!search(@, "(a+)+[^a]")'),
  "replace on a long text": onLongText('replace(@, "b+c|a", "") == ""'),
  "defaults and a list in interpolate": (n) => {
    const config = { all: "${[ports.*]}", ports: many(n, (i) => `\${env.${word(i)} ?? ${i}}`) };
    return () => interpolate(config).all.length === n;
  },
  "in and parent in a rule": checking({ assert: "@.boss in parent(@).*.id" }),
}).map(([title, jobOf]) => [`functions: ${title}`, jobOf]);

const allowing = (dataOf, schema, entryOf) => (n) => {
  const [data, allow] = [dataOf(n), many(n, entryOf)];
  return () => check(data, jsonSchema(schema), { allow }).length === 0;
};
const records = (size) => many(size, (n) => ({ kind: "a", id: word(n) }));
const NEEDS_PORT = listOf({ required: ["port"] });

const accepting = (dataOf, schema) => (n) =>
  running(
    { "a.json": dataOf(n), "s.json": schema, "pathmend.config.json": { version: 1 } },
    [
      "check --catalog none --schema s.json --accept a.json",
      "check --catalog none --schema s.json a.json",
    ],
    0,
  );
/** Declines the first fix, and accepts all the others of its repair. */
const answeringAll = (dataOf, schema) => (n) =>
  running({ "a.json": dataOf(n), "s.json": schema }, ["fix -i -w -s s.json a.json"], 1, [
    "n\r",
    "a\r",
  ]);
const fromCatalog = (dataOf, schemaOf) => (n) =>
  running(
    {
      "a.json": dataOf(n),
      "s.json": schemaOf(n),
      "c.json": { schemas: [{ name: "s", url: "s.json", fileMatch: ["a.json"] }] },
    },
    ["fix --catalog c.json --unsafe --write a.json"],
    1,
  );

const EXCEPTIONS = Object.entries({
  "allow: by key": allowing(
    (n) => keyed(n, word),
    mapOf(integer),
    (i) => ({ path: word(i) }),
  ),
  "allow: by a filter": allowing(records, NEEDS_PORT, (i) => ({
    path: `[?@.id == "${word(i)}"].port`,
  })),
  "allow: by a filter of two parts": allowing(records, NEEDS_PORT, (i) => ({
    path: `[?@.kind == "a" && @.id == "${word(i)}"].port`,
  })),
  "allow: by a filter on a key of its own": allowing(
    (n) => many(n, (i) => ({ [word(i)]: 1 })),
    listOf(string),
    (i) => ({ path: `[?@.${word(i)} == 1]` }),
  ),
  "allow: when": allowing(
    (n) => ({ all: keyed(n, word) }),
    mapOf(mapOf(integer)),
    (i) => ({ path: `all.${word(i)}`, when: "!all[?@ == 1]" }),
  ),
  "accept: one map": accepting((n) => keyed(n, word), mapOf(integer)),
  "accept: many objects": accepting(records, NEEDS_PORT),
  "interactive: all typos": answeringAll((n) => many(n, () => ({ prot: 80 })), listOf(SERVICE)),
  "interactive: all removals": answeringAll(
    (n) => many(n, () => ({ port: 80, colour: "red" })),
    listOf(SERVICE),
  ),
  "catalog: one map": fromCatalog(
    (n) => ({ ...keyed(n, String), ...strays(n) }),
    (n) => closed(declared(n)),
  ),
  "catalog: many objects": fromCatalog(
    (n) => many(n, () => ({ prot: 80, level: "warning", colour: 1 })),
    () => listOf(SERVICE),
  ),
});

/** The rows of docs/reference/syntax-repair.md: a member as it is broken, in a text of one map and of many. */
const FAULTS = {
  yaml: {
    "a line out of line": (key) => `${key}:\n    a: 1\n    b: 2\n     c: 3`,
    tabs: (key) => `${key}:\n\ta: 1`,
    "no-break spaces": (key) => `${key}:\u00a01`,
    "a missing colon": (key) => `${key} 1`,
    "= for a colon": (key) => `${key} = 1`,
    "a missing comma": (key) => `${key}: ["a" "b"]`,
    "missing quotes": (key) => `${key}: @all`,
    "an unclosed quote": (key) => `${key}: 'a`,
    "an unclosed bracket": (key) => `${key}: [a, b`,
    "a backslash": (key) => `${key}: "a\\d"`,
    "a duplicated key": (key) => `${key}: 1\n${key}: 1`,
  },
  json: {
    "no-break spaces": (key) => `"${key}":\u00a01,`,
    "a missing comma": (key) => `"${key}": 1`,
    "an extra comma": (key) => `"${key}": 1,,`,
    "= for a colon": (key) => `"${key}" = 1,`,
    "single quotes": (key) => `'${key}': 'a',`,
    "bare words": (key) => `${key}: a,`,
    "an unclosed quote": (key) => `"${key}": "a,`,
    "a wrong bracket": (key) => `"${key}": [1, 2},`,
    "a comment": (key) => `"${key}": 1, # a note`,
    "a duplicated key": (key) => `"${key}": 1,\n"${key}": 1,`,
  },
  toml: {
    "a colon for =": (key) => `${key}: 1`,
    "bare words": (key) => `${key} = a`,
    "an unclosed quote": (key) => `${key} = "a`,
    "an unclosed brace": (key) => `${key} = { a = 1`,
    "a duplicated key": (key) => `${key} = 1\n${key} = 1`,
  },
};

const indented = (lines) => lines.join("\n").replace(/^(?!\t)/gm, "  ");
const MAP = {
  yaml: (members, key = "all") => `${key}:\n${indented(["first: 1", ...members])}\n`,
  json: (members, key) =>
    `${key ? `"${key}": ` : ""}{\n${indented([...members, '"last": 1'])}\n}${key ? "," : ""}`,
  toml: (members, key = "all") => `[${key}]\n${members.join("\n")}\n`,
};

const SYNTAX = Object.entries(FAULTS).flatMap(([format, faults]) =>
  Object.entries(faults).flatMap(([title, member]) => {
    const mending = (memberOf) => (n) => {
      const text = MAP[format](names(n).map(memberOf));
      // Past its budget, the search reports a fault and does not mend it.
      return () => {
        const { fixed, remaining } = repairSyntax(text, { format, unsafe: true });
        return fixed.length + remaining.length > 0;
      };
    };
    return [
      [`${format}, one map: ${title}`, mending(member)],
      [`${format}, many objects: ${title}`, mending((key) => MAP[format]([member("one")], key))],
    ];
  }),
);

export const CASES = [
  ...SMALL_OBJECTS,
  ...WIDE_VALUES,
  ...WIDE,
  ...RULES,
  ...COMPARISONS,
  ...FUNCTIONS,
  ...EXCEPTIONS,
  ...SYNTAX,
];
