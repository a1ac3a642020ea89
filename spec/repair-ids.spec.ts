import { expect } from "chai";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repairSyntax } from "../src/entries/document.js";
import { check, repair, repairAsync } from "../src/entries/fix.js";
import { REPAIRS } from "../src/repair-ids.js";
import { repairRows } from "./manual.js";

const IDS = Object.keys(REPAIRS);

/** Configs store these, so none may go. */
const RELEASED = `convert-type parse-json-text respell-value respell-reference replace-value wrap-scalar rename-typo fill-default
  clamp-number move-key move-element add-key merge-elements split-element map-to-list list-to-map
  unwrap-list flatten-list rename-key remove-unknown-key remove-empty remove-duplicate
  remove-copy reindent replace-tabs replace-odd-spaces break-line add-space add-colon add-comma
  add-dash remove-dash remove-separator remove-trailing-comma replace-separator
  assignments-to-map add-quotes close-quote remove-quote replace-quotes escape-text add-bracket
  remove-bracket replace-bracket replace-constant replace-comment-mark comments-to-key
  remove-fence remove-doubled-key remove-duplicate-key merge-duplicate-keys`;

describe("the ids of repairs", () => {
  it("each head a row in the docs, and no row has another", () => {
    const heads = ["repairs", "syntax-repair"].flatMap(repairRows).map(([id]) => id);
    expect([...new Set(heads.filter(Boolean))]).to.have.members(IDS);
  });

  it("are each named by a spec in spec/repair or spec/syntax-repair", () => {
    const specs = ["repair", "syntax-repair"].flatMap((name) => {
      const folder = join(import.meta.dirname, name);
      const files = readdirSync(folder, { recursive: true }).filter((file) =>
        file.endsWith(".spec.ts"),
      );
      return files.map((file) => readFileSync(join(folder, file), "utf8"));
    });
    expect(IDS.filter((id) => !specs.some((text) => text.includes(`"${id}"`)))).to.deep.equal([]);
  });

  it("are never taken away", () => {
    expect(IDS).to.include.members(RELEASED.split(/\s+/));
  });

  it("are checked wherever skip is an option, even for valid input", async () => {
    const valid = () => [];
    const calls = [
      (skip) => check({}, valid, { skip }),
      (skip) => repair({}, valid, { skip }),
      (skip) => repairAsync({}, valid, { skip }),
      (skip) => repairSyntax("a: 1", { skip }),
    ];
    for (const call of calls) {
      const errorOf = (skip) =>
        Promise.resolve(skip)
          .then(call)
          .catch((error) => error);
      expect(await errorOf(["rename-typos"])).to.include({
        code: "INVALID_OPTION",
        suggestion: "rename-typo",
      });
      expect(await errorOf(["toString"])).to.include({ code: "INVALID_OPTION" });
      expect(await errorOf("rename-typo")).to.include({ code: "INVALID_OPTION" });
      expect(await errorOf(IDS)).not.to.be.an("error");
    }
  });
});
