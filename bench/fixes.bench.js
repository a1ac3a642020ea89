import jsonPatch from "fast-json-patch";
import { applyFixes } from "pathmend/fix";
import { compare, duration, report, timeAll } from "./harness.js";
import { records } from "./records.js";

const everyTenth = (count, make) => Array.from({ length: count }, (_, n) => make(n * 10));
const on = (count, run) => ({ setup: () => records(count), run });

const sets = everyTenth(10_000, (n) => ({ op: "set", path: `users[${n}].age`, value: 100 }));
const patch = everyTenth(10_000, (n) => ({ op: "replace", path: `/users/${n}/age`, value: 100 }));
const patched = (mutate) => (data) => jsonPatch.applyPatch(data, patch, true, mutate).newDocument;
for (const warm of [false, true]) {
  const onAll = (run) => ({ ...on(100_000, run), warm });
  await compare(
    `10,000 fixes on 100,000 records, ${warm ? "run after run" : "after a full collection"}`,
    {
      pathmend: onAll((data) => applyFixes(data, sets).value),
      "fast-json-patch, not mutating": onAll(patched(false)),
      "fast-json-patch, mutating": onAll(patched(true)),
    },
    { targets: { "fast-json-patch, not mutating": 1.3 }, rounds: 9 },
  );
}

function applied(fixes) {
  return (data) => {
    if (applyFixes(data, fixes).changes.length !== fixes.length)
      throw new Error("a fix did not apply");
  };
}

const few = applied(sets.slice(0, 1000));
const bySize = await timeAll({ small: on(10_000, few), large: on(100_000, few) });
report(
  "1,000 fixes, on ten times the data",
  `${(bySize.large / bySize.small).toFixed(1)}x the time`,
);

const KINDS = {
  "deletes in one list": (n) => ({ op: "delete", path: `users[${n}]` }),
  "picks by name": (n) => ({ op: "set", path: `users[?@.name == "user${n}"].age`, value: 100 }),
};
for (const [title, make] of Object.entries(KINDS)) {
  const { small, large } = await timeAll({
    small: on(10_000, applied(everyTenth(1000, make))),
    large: on(100_000, applied(everyTenth(10_000, make))),
  });
  console.log(`10,000 ${title}, on 100,000 records: ${duration(large)}`);
  report(
    "against a tenth of both",
    `${(large / small).toFixed(1)}x`,
    "far below 100x",
    large / small < 25,
  );
}
