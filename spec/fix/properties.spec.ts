import { expect } from "chai";
import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { commit, stage } from "../../src/fix/batch.js";
import { guardFixes } from "../../src/fix/guards/write.js";
import {
  applyFixes,
  applyPatch,
  diff,
  loadFixes,
  saveFixes,
  toPatch,
} from "../../src/fix/index.js";
import { repair } from "../../src/repair/repair.js";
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

/** Lists whose elements look alike, and whose names can be made to collide. */
const lookAlike = fc.constantFrom(1, "1", 2);
const lookAlikes = fc.array(
  fc.oneof(
    lookAlike,
    fc.record({ p: lookAlike }, { noNullPrototype: true }),
    fc.record({ name: lookAlike, p: lookAlike }, { noNullPrototype: true }),
  ),
  { minLength: 1, maxLength: 4 },
);

/** Such a list, and fixes aimed at it by index, by filter and by wildcard. */
const listBatches = fc.tuple(
  lookAlikes,
  fc.array(
    fc
      .tuple(
        fc.constantFrom("set", "default", "insert", "delete", "move"),
        fc.constantFrom("[0]", "[1]", "[2]", "[-1]", ".-", "[*]", "[?@.name == 1]", "[?@.p == 2]"),
        fc.constantFrom("", ".name", ".p"),
        fc.oneof(lookAlike, fc.record({ name: lookAlike }, { noNullPrototype: true })),
      )
      .map(([op, element, member, value]) => ({
        op,
        path: `l${element}${member}`,
        ...(element === "[*]" && op !== "move" && { all: true }),
        ...(op === "move" ? { to: member ? "m" : "l[0]" } : op !== "delete" && { value }),
      })),
    { maxLength: 4 },
  ),
);

describe("guarded fixes, for lists of look-alikes", () => {
  it("do what the plain ones do, and nothing the second time", () => {
    holds(listBatches, ([l, fixes]) => {
      const { value, outcomes } = applyFixes(clone({ l }), fixes, { partial: true });
      const sound = outcomes.filter(({ error }) => !error).map(({ fix }) => fix);
      const guarded = loadFixes(saveFixes(guardFixes({ l }, sound)));
      const root = clone({ l });
      expect(applyFixes(root, guarded).ok).to.equal(true);
      expect(root).to.deep.equal(value);
      applyFixes(root, guarded);
      expect(root).to.deep.equal(value);
    });
  });

  it("replay the repair of a hand-written validator once", () => {
    holds(listBatches, fc.boolean(), ([l, fixes], inTurn) => {
      // Each state of the data calls for the next fix, or the first state for all of them.
      const states = [text({ l })];
      for (const fix of fixes)
        states.push(text(applyFixes(JSON.parse(states.at(-1)), [fix]).value));
      const validator = (root) => {
        const turn = states.lastIndexOf(text(root));
        const due = inTurn ? fixes.filter((_, index) => index === turn) : fixes;
        if (!inTurn && text(root) !== states[0]) return [];
        return due.map((fix) => ({ path: fix.path, message: `turn ${turn}`, fix }));
      };
      const { value, fixes: saved } = repair(clone({ l }), validator);
      const root = clone({ l });
      expect(applyFixes(root, saved).ok).to.equal(true);
      expect(root).to.deep.equal(value);
      applyFixes(root, saved);
      expect(root).to.deep.equal(value);
    });
  });

  it("mend a reordered list wholly, or are stale", () => {
    const numeric = (value) => JSON.parse(text(value).replaceAll('"1"', "1"));
    const reordered = lookAlikes.chain((l) =>
      fc.tuple(fc.constant(l), fc.shuffledSubarray(l, { minLength: l.length })),
    );
    holds(reordered, ([l, shuffled]) => {
      const validator = (root) =>
        placesIn(root)
          .filter((keys) => keys.reduce((value, key) => value[key], root) === "1")
          .map((path) => ({ path, message: "is text", fix: { op: "set", value: 1 } }));
      const { fixes } = repair(clone({ l }), validator);
      const { ok, value } = applyFixes(clone({ l: shuffled }), fixes);
      expect(value).to.deep.equal({ l: ok ? numeric(shuffled) : shuffled });
    });
  });
});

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
      commit(stage(root, fixes, { partial: true })).rollback();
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
