import { expect } from "chai";
import { TextCache } from "../src/text-cache.js";

const lengths = () => new TextCache((text) => text.length);
const size = (cache) => [cache.entries.size, [...cache.entries.keys()].join("").length];

describe("the text cache", () => {
  it("is bounded in entries, and lets a text in that is asked for again and again", () => {
    const cache = lengths();
    for (let n = 0; n < 50_000; n++) cache.add(`k${n}`);
    for (let n = 0; n < 200 && !cache.entries.has("hot"); n++) expect(cache.add("hot")).to.equal(3);
    expect([size(cache)[0], cache.entries.get("hot"), cache.entries.has("k0")]).to.deep.equal([
      16_384,
      3,
      false,
    ]);
  });

  it("is bounded in characters", () => {
    const cache = lengths();
    for (let n = 100; n < 2000; n++) cache.add(String(n).repeat(20_000));
    for (let n = 0; n < 200; n++) expect(cache.add("x".repeat(600_000))).to.equal(600_000);
    expect(size(cache)[1]).to.be.within(400_000, 512 * 1024);
  });
});
