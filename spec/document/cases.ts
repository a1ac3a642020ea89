import { expect } from "chai";
import { type DocumentOptions, parseDocument } from "../../src/entries/document.js";
import type { Fix } from "../../src/fix/index.js";

/** A title, the text, one batch of fixes, and the whole text afterwards. */
export type Case = [title: string, before: string, fixes: Fix | Fix[], after: string];

export const set = (path: Fix["path"], value: unknown): Fix => ({ op: "set", path, value });
export const del = (path: Fix["path"]): Fix => ({ op: "delete", path });
export const move = (path: string, to: string): Fix => ({ op: "move", path, to });
export const insert = (path: string, value: unknown, before?: string): Fix => ({
  op: "insert",
  path,
  value,
  before,
});

/** Makes a test of each case, which also runs with CRLF line ends. */
export function editCases(options: DocumentOptions, cases: readonly Case[]): void {
  for (const [title, before, fixes, after] of cases) {
    it(title, () => {
      for (const eol of before.includes("\n") ? ["\n", "\r\n"] : ["\n"]) {
        const doc = parseDocument(before.replaceAll("\n", eol), options);
        const { outcomes } = doc.apply([fixes].flat());
        expect(outcomes.flatMap(({ error }) => error?.message ?? [])).to.eql([]);
        expect(doc.toString()).to.equal(after.replaceAll("\n", eol));
      }
    });
  }
}
