import { parseDocument } from "pathmend/document";
import { parse as parseSmol } from "smol-toml";
import { compare, duration, report, timeAll } from "./harness.js";

const EDITS = 1000;
const SIZE = 1e6;

/** Each shape gives the text of one item, and the path of that item. */
const SHAPES = {
  "a lock file": {
    item: (id) =>
      `[[package]]\nname = "crate-${id}" # ${id}\nversion = "1.${id % 90}.0"\nsource = "registry+https://example.com/index"\nchecksum = "${String(id).padStart(64, "ab")}"\ndependencies = [\n "crate-${id + 1}",\n "crate-${id + 2}",\n]\n\n`,
    path: (id) => ["package", id],
  },
  "small tables": {
    item: (id) => `[hosts.h${id}]\nname = "h"\nversion = ${id}\nsource.id = 1\n\n`,
    path: (id) => ["hosts", `h${id}`],
  },
};

/** A text of about this size, and sets, adds, renames and deletes spread evenly over it. */
function workload({ item, path }, size) {
  const count = Math.round(size / item(5000).length);
  const fixes = Array.from({ length: EDITS }, (_, at) => {
    const place = path(Math.floor((at * count) / EDITS));
    if (at % 4 === 0) return { op: "set", path: [...place, "version"], value: "2.0.0" };
    if (at % 4 === 1) return { op: "set", path: [...place, "meta"], value: { pinned: true } };
    if (at % 4 === 2) return { op: "move", path: [...place, "name"], to: [...place, "id"] };
    return { op: "delete", path: [...place, "source"] };
  });
  return { text: Array.from({ length: count }, (_, id) => item(id)).join(""), fixes };
}

const parse = (text) => parseDocument(text, { format: "toml" });

function edit({ text, fixes }) {
  const document = parse(text);
  if (!document.apply(fixes).ok) throw new Error("the batch was refused");
  return document.toString();
}

for (const [name, shape] of Object.entries(SHAPES)) {
  const work = workload(shape, SIZE);
  const readers = {
    pathmend: () => parse(work.text).value,
    "smol-toml": () => parseSmol(work.text),
  };
  await compare(`reading 1 MB of TOML, ${name}`, readers, { answer: JSON.stringify, rounds: 3 });
  const large = workload(shape, 4 * SIZE);
  const times = await timeAll({
    batch: () => edit(work),
    parse: readers["smol-toml"],
    large: () => edit(large),
  });
  const [cost, growth] = [times.batch / times.parse, times.large / times.batch];
  console.log(`${EDITS} edits of it, parsed, written and checked`);
  report("pathmend", duration(times.batch));
  report("in parses by smol-toml", `${cost.toFixed(1)}x`, "10x at most", cost <= 10);
  report("on 4 MB", `${growth.toFixed(1)}x`, "about 4x", growth <= 5.5);
}
