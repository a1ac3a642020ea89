import { expect } from "chai";
import {
  flatten,
  get,
  getAll,
  interpolate,
  leaves,
  pluck,
  setAll,
} from "../../src/entries/index.js";
import { applyFixes, diff, saveFixes } from "../../src/fix/index.js";
import { errorOf } from "../errors.js";

const nested = (levels, wrap) => (levels === 0 ? 1 : wrap(nested(levels - 1, wrap)));
const doubling = () => nested(40, (inner) => ({ a: inner, b: inner }));

describe("the limit on visits", () => {
  const ring = [];
  ring.push(ring, ring);

  for (const [what, call] of Object.entries({
    "**": () => getAll(doubling(), "**.x"),
    "a run of wildcards in a cycle": () => getAll(ring, `${"*.".repeat(40)}x`),
    "nested filters in a cycle": () => getAll(ring, `${"[?@".repeat(40)}.x${"]".repeat(40)}`),
    "a run of ** in pluck": () =>
      pluck(
        nested(40, (a) => ({ a })),
        `${"**.".repeat(12)}x`,
      ),
    leaves: () => leaves(doubling()),
    flatten: () => flatten(doubling()),
    "a copy": () => setAll([0], "*", doubling()),
    "a comparison": () => diff(doubling(), doubling()),
    saveFixes: () => saveFixes([{ op: "set", path: "a", value: doubling() }]),
  })) {
    it(`stops ${what}`, () => expect(errorOf(call).code).to.equal("LIMIT_EXCEEDED"));
  }

  it("lets a fix delete such a value", () => {
    const { ok, value } = applyFixes({ a: doubling() }, [{ op: "delete", path: "a" }]);
    expect([ok, value]).to.deep.equal([true, {}]);
  });

  it("leaves large data alone, even where its records share a part", () => {
    const shared = new Array(50).fill(0);
    const records = new Map(Array.from({ length: 30_000 }, (_, id) => [id, { id, shared }]));
    expect(getAll(records, "**.id")).to.have.length(30_000);

    const bytes = new Uint8Array(1_100_000).fill(7, -1);
    expect(get({ bytes }, "bytes[?@ == 7]")).to.equal(7);
    expect(interpolate("${bytes[?@ == 7]}", { scope: { bytes } })).to.equal(7);
  });
});
