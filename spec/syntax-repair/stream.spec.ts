import { expect } from "chai";
import fc from "fast-check";
import { FORMATS } from "../../src/document/formats.js";
import { json } from "../../src/document/json/codec.js";
import { applyExact } from "../../src/document/splices.js";
import { yaml } from "../../src/document/yaml/codec.js";
import { parseDocument, repairSyntax } from "../../src/entries/document.js";
import { repairStream } from "../../src/syntax-repair/stream.js";
import { errorOf } from "../errors.js";

describe("repairSyntax", () => {
  it("returns the text, its splices and its faults", () => {
    const splices = [
      { start: 4, end: 4, text: '"' },
      { start: 6, end: 6, text: '"' },
    ];
    const fault = {
      line: 1,
      column: 4,
      range: { start: 4, end: 5 },
      kind: "error",
      message: "a value that starts with @ needs quotes",
      edit: { description: "quote it", splices },
      safe: true,
      repair: "add-quotes",
    };
    const expected = { text: '\uFEFFa: "@x"\n', splices, fixed: [fault], remaining: [] };
    expect(repairSyntax("\uFEFFa: @x\n")).to.deep.equal(expected);
    expect(repairSyntax(Buffer.from("\uFEFFa: @x\n", "utf16le"))).to.deep.equal(expected);
  });

  it("shows both readings of a tie", () => {
    const input = "a:\n  b: 1\n c: 2\n";
    const [{ edit, readings }] = repairSyntax(input, { unsafe: true }).remaining;
    expect(edit).to.equal(undefined);
    expect(readings.map(({ splices }) => applyExact(input, splices))).to.have.members([
      "a:\n  b: 1\nc: 2\n",
      "a:\n  b: 1\n  c: 2\n",
    ]);
  });

  it("makes no safe edit while another fault keeps the text from parsing", () => {
    const input = "a: @x\nb: 1\nc: 2\nd: 3\ne: 4\nf: &f 1\ng: *nothing\n";
    const { text, remaining } = repairSyntax(input, { unsafe: true });
    expect(text).to.equal(input);
    expect(remaining.map(({ line, readings }) => [line, readings?.length])).to.deep.equal([
      [1, 1],
      [7, undefined],
    ]);
  });

  it("places what is left in the repaired text", () => {
    const { text, remaining } = repairSyntax("```\na:\n- 1\na:\n- 2\nb: 3\n```\n");
    expect(text).to.equal("a:\n- 1\na:\n- 2\nb: 3\n");
    expect(remaining[0]).to.include({ line: 3, safe: false });
    expect(applyExact(text, remaining[0].edit.splices)).to.equal("a:\n- 1\n- 2\nb: 3\n");
  });

  it("refuses bad options", () => {
    for (const options of [{ format: "json5" }, { check: {} }, { check: async () => [] }]) {
      expect(errorOf(() => repairSyntax("a: 1", options as never)).code).to.equal("INVALID_OPTION");
    }
  });

  it("reports brackets that are nested too deep, and does not throw", () => {
    const input = "[".repeat(1001);
    const { text, remaining } = repairSyntax(input, { unsafe: true });
    expect(text).to.equal(input);
    expect(remaining[0].message).to.include("nested more than 1000 deep");
  });
});

describe("a syntax repair of any text", () => {
  const samples = {
    yaml: "# w1\nw2:\n  - w3: 'w4' # w5\n    w6: [w7, {w8: w9}]\n  - w10: |\n      w11\nw12:\n  w13: \"w14\"\n",
    json: '{\n  "w1": ["w2", {"w3": 4}], // w5\n  "w6": {\n    "w7": "w8"\n  }\n}\n',
    toml: '# w1\nw2 = "w3" # w4\nw5.w6 = [\n  \'w7\',\n  { w8 = """w9""", w10 = [1] },\n]\n\n[w11]\nw12 = true\n\n[[w13.w14]]\nw15 = 1\n[w16]\n',
    markdown: "---\nw1: w2 # w3\nw4:\n  - [w5, 'w6']\n---\nw7: w8: w9\n",
    jsonl: '{"w1": ["w2", {"w3": 4}]}\n\n{"w5": "w6"}\n',
  };
  const slip = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...` \t\n:=-"'[]{},#*\\`));
  const words = (all) => new Set(all.match(/w\d+/g));
  const documentsOf = (text, format) => (format === "jsonl" ? text.split("\n") : [text]);
  function parses(text, format) {
    try {
      return !!parseDocument(text, { format: format === "jsonl" ? "json" : format });
    } catch {
      return false;
    }
  }

  for (const [format, sample] of Object.entries(samples)) {
    it(`in ${format} keeps every word, and changes only what does not parse into what does`, () => {
      const property = fc.property(fc.array(slip, { maxLength: 3 }), (slips) => {
        const input = slips.reduce((text, [at, length, added]) => {
          return text.slice(0, at % text.length) + added + text.slice((at % text.length) + length);
        }, sample);
        const { text, splices } = repairSyntax(input, { format, unsafe: true } as never);
        expect(applyExact(input, splices)).to.equal(text);
        expect(words(text)).to.deep.equal(words(input));
        const [before, after] = [documentsOf(input, format), documentsOf(text, format)];
        expect(after).to.have.length(before.length);
        for (const [at, one] of before.entries())
          if (after[at] !== one)
            expect([parses(one, format), parses(after[at], format)]).to.deep.equal([false, true]);
      });
      fc.assert(property, { seed: 1, numRuns: 200 });
    });
  }
});

describe("the budget of a syntax repair", () => {
  /** Repairs a text, and counts how many times its length the parser was given. */
  function parsesFor(text, name, codec) {
    let read = 0;
    const parse = (part, index) => ((read += part.length), codec.parse(part, index));
    const result = repairStream(text, { ...FORMATS[name], ...codec, parse }, { unsafe: true });
    return { ...result, parses: read / text.length };
  }
  const items = (count, print) => Array.from({ length: count }, (_, at) => print(at)).join("");
  const large = items(8000, (at) => `- name: service-${at}\n  port: 80\n`);

  it("mends a large text in a few parses", () => {
    const { text, parses } = parsesFor(large.replace("- name: service-7000", " $&"), "yaml", yaml);
    expect(text).to.equal(large);
    expect(parses).to.be.below(6);
  });

  it("gives up within 20 parses", () => {
    const broken = large.replace(/00\n/g, "00\n ");
    const { text, parses } = parsesFor(broken, "yaml", yaml);
    expect(text).to.equal(broken);
    expect(parses).to.be.at.most(20);
  });

  it("mends any number of faults of JSON in one pass", () => {
    const { text, parses } = parsesFor(`[${items(5000, (at) => `{a: '${at}'}\n`)}]`, "json", json);
    expect(JSON.parse(text)).to.have.length(5000);
    expect(parses).to.be.below(3);
  });

  it("does not search a text that is no config", () => {
    const prose = items(500, (at) => (at === 9 ? "it is: so: here\n" : "some plain words\n"));
    expect(parsesFor(prose, "yaml", yaml).parses).to.equal(1);
  });
});
