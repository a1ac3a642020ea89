import { expect } from "chai";
import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { runBatch } from "../../src/fix/batch.js";
import { guardFixes } from "../../src/fix/guard.js";
import {
  applyFixes,
  applyPatch,
  diff,
  loadFixes,
  saveFixes,
  toPatch,
} from "../../src/fix/index.js";
import { data, fewKeys, frozen, holds, json, placesIn } from "../arbitraries.js";

const text = JSON.stringify;
const clone = (value) => JSON.parse(text(value));

const recipe = fc.record({
  op: fc.constantFrom("set", "default", "insert", "delete", "move"),
  at: fc.nat(),
  to: fc.nat(),
  extra: fc.array(fc.oneof(fewKeys, fc.nat(3), fc.constant("-")), { maxLength: 1 }),
  value: json,
});

/** Data, and a batch aimed at its places. Some of the fixes will fail. */
const batches = fc.tuple(data, fc.array(recipe, { maxLength: 8 })).map(([root, recipes]) => {
  const places = placesIn(root).slice(1);
  const place = (index) => places[index % places.length];
  const fixes = recipes.map(({ op, at, to, extra, value }) => {
    if (op === "delete") return { op, path: place(at) };
    if (op === "move")
      return {
        op,
        path: place(at),
        to: [...place(to).slice(0, -1), ...(extra.length ? extra : ["z"])],
      };
    return { op, path: [...place(at), ...extra], value };
  });
  return [root, fixes];
});

const pairs = fc.oneof(
  fc.tuple(json, json),
  fc.tuple(fc.jsonValue(), fc.jsonValue()),
  batches.map(([root, fixes]) => [root, applyFixes(clone(root), fixes, { partial: true }).value]),
);

describe("fixes, for any data", () => {
  it("a saved diff gives the second value, once, and its undo the first", () => {
    holds(pairs, ([a, b]) => {
      const fixes = loadFixes(saveFixes(diff(frozen(structuredClone(a)), b)));
      const first = applyFixes(structuredClone(a), fixes);
      expect(first.value).to.deep.equal(b);

      const second = applyFixes(first.value, fixes);
      expect(second.outcomes.filter(({ status }) => status !== "unchanged")).to.deep.equal([]);
      expect(second.value).to.deep.equal(b);
      expect(applyFixes(second.value, first.undo).value).to.deep.equal(a);
    });
  });

  it("undo restores any batch, key order included, and is safe to run twice", () => {
    holds(batches, ([start, fixes]) => {
      const root = clone(start);
      const undo = loadFixes(saveFixes(applyFixes(root, fixes, { partial: true }).undo));
      expect(applyFixes(root, undo).ok).to.equal(true);
      expect(text(root)).to.equal(text(start));
      applyFixes(root, undo);
      expect(root).to.deep.equal(start);
    });
  });

  it("a batch that fails at any position leaves the data as it was", () => {
    holds(batches, fc.nat(), fc.boolean(), ([start, fixes], position, inSetter) => {
      const trap = Object.defineProperty({}, "x", {
        get: () => 0,
        set: () => {
          throw new Error("no");
        },
      });
      const root = { ...clone(start), trap };
      const good = applyFixes(root, fixes, { dryRun: true }).outcomes.filter(({ error }) => !error);
      const bad = { op: "set", path: "trap.x", value: 1, expect: inSetter ? 0 : 5 };
      const batch = good.map(({ fix }) => fix).toSpliced(position % (good.length + 1), 0, bad);
      expect(applyFixes(root, batch)).to.deep.include({ ok: false, changes: [], undo: [] });
      expect(text(root)).to.equal(text({ ...start, trap }));
    });
  });

  it("a rollback is exact", () => {
    holds(batches, ([start, fixes]) => {
      const root = clone(start);
      runBatch(root, fixes, { partial: true }).rollback();
      expect(text(root)).to.equal(text(start));
    });
  });

  it("the changes, as a patch, give the same result here and in fast-json-patch", () => {
    holds(batches, ([start, fixes]) => {
      const { value, changes } = applyFixes(clone(start), fixes, { partial: true });
      expect(applyPatch(clone(start), toPatch(changes))).to.deep.equal(value);
      const theirs = jsonPatch.applyPatch(clone(start), toPatch(changes), false, true, false);
      expect(theirs.newDocument).to.deep.equal(value);
    });
  });

  it("guarded fixes do what the plain ones do", () => {
    holds(batches, ([start, fixes]) => {
      const { value, outcomes } = applyFixes(clone(start), fixes, { partial: true });
      const applied = outcomes.filter(({ status }) => status === "applied").map(({ fix }) => fix);
      const guarded = guardFixes(start, applied);
      const root = clone(start);
      expect(applyFixes(root, guarded).ok).to.equal(true);
      expect(text(root)).to.equal(text(value));
    });
  });
});
