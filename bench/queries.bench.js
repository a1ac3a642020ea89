import { flatten as flat } from "flat";
import { jsonpath } from "json-p3";
import { JSONPath } from "jsonpath-plus";
import { flatten, getAll, select } from "pathmend";
import { compare, report, timeAll } from "./harness.js";
import { records } from "./records.js";

const large = records(100_000);
const small = records(10_000);

const QUERIES = {
  wildcard: ["users[*].address.city", "$.users[*].address.city"],
  descendant: ["**.city", "$..city"],
  filter: ["users[?@.age > 60].name", "$.users[?(@.age > 60)].name"],
};

for (const [title, [ours, theirs]] of Object.entries(QUERIES)) {
  await compare(
    `${title}, 100,000 records: ${ours}`,
    {
      pathmend: () => getAll(large, ours),
      "jsonpath-plus": () => JSONPath({ path: theirs, json: large }),
      "json-p3": () => jsonpath.query(theirs, large).values(),
    },
    { targets: { "jsonpath-plus": 3, "json-p3": 3 } },
  );
  const times = await timeAll({
    large: () => getAll(large, ours),
    small: () => getAll(small, ours),
    select: () => Array.from(select(large, ours), (match) => match.value),
  });
  report("cost of ten times the data", `${(times.large / times.small).toFixed(1)}x`);
  report("cost of select against getAll", `${(times.select / times.large).toFixed(1)}x`);
}

// The smaller data fits in the processor's cache, and this shows how much of the growth that explains.
const byHand = ({ users }) => users.map((user) => user.address.city);
const hand = await timeAll({ large: () => byHand(large), small: () => byHand(small) });
console.log("the wildcard as a loop by hand");
report("cost of ten times the data", `${(hand.large / hand.small).toFixed(1)}x`);

// Each record is looked up among all of them, by its contents.
const among = (data) => () => getAll(data, "users[?@ in users]").length;
const lookups = await timeAll({ large: among(large), small: among(small) }, 3);
const growth = lookups.large / lookups.small;
console.log("in, over a list of objects");
report("cost of ten times the data", `${growth.toFixed(1)}x`, "12x at most", growth <= 12);

await compare(
  "flatten, 10,000 records",
  { pathmend: () => flatten(small), flat: () => flat(small) },
  { targets: { flat: 1 }, answer: Object.values },
);
