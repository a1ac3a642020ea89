import { expect } from "chai";
import { repair } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { errorOf } from "../errors.js";
import { issuesOf } from "../repair/promises.js";

function withWarnings(schema) {
  const warnings: string[] = [];
  return { validator: jsonSchema(schema, { onWarning: (text) => warnings.push(text) }), warnings };
}

describe("a pattern from another dialect", () => {
  const r = String.raw;
  /** The pattern, texts that match it, and texts that do not. */
  const translated: [string, string[], string[]][] = [
    ["(?i)^ab$", ["AB", "ab"], ["abc"]],
    ["^(?is)a.b$", ["A\nB"], ["xa-b"]],
    [r`(?m)\Aa$`, ["a\nb"], ["b\na"]],
    ["^(?P<x>a|b)(?P=x)$", ["aa"], ["ab"]],
    [r`\A\d+\z`, ["12"], ["A12z", "12\n"]],
    [r`\Aa\Z`, ["a", "a\n"], ["aZ"]],
    ["^[[:alpha:]_][[:alnum:]-]*$", ["_a-1"], ["1", ":]"]],
    ["^[^[:space:][:punct:]]+$", ["é1"], ["a b", "a`", "a["]],
    [r`^\p{L}\-\_\@\#\ \"$`, ['é-_@# "'], ['p{L}-_@# "']],
    [r`^[\w-.]+$`, ["a-b.c"], ["a,b"]],
    [r`^[.-\d\:]+$`, [".-1:"], ["/"]],
    ["^[^][]+$", ["abc"], ["a]", "["]],
    ["^[][a-z]+$", ["a[]"], ["A"]],
    ["^[^]*[a-z[]$", ["\n["], ["A"]],
    [r`^(?:[\uD800-\uDBFF][\uDC00-\uDFFF]|[a-z])+$`, ["a😀"], ["é"]],
    ["^{{a}}$", ["{{a}}"], ["a"]],
    ["^a{,2}$", ["", "aa"], ["aaa"]],
    ["^[]a]+$", ["]a"], ["b"]],
    [r`^\Q1+1\E(?# sum)$`, ["1+1"], ["11"]],
    [r`^\x{41}\pL\p{Greek}\p{IsLatin}\e$`, ["Aéλa\x1b"], ["Aéaa\x1b"]],
  ];
  for (const [pattern, matching, others] of translated) {
    it(`keeps its meaning: ${pattern}`, () => {
      const { validator, warnings } = withWarnings({ pattern });
      const passing = [...matching, ...others].filter((text) => !issuesOf(text, validator).length);
      expect([passing, warnings]).to.deep.equal([matching, []]);
    });
  }

  // prettier-ignore
  for (const pattern of ["^(?>a)$", "^a++$", r`^\h$`, "^[a-z&&[^b]]$", "(?x) a # (", "^[a-c[x-z]]+$", "^[a-z-[aeiou]]+$", r`(?u)^\w+$`, "^a(?-i)b", "[[:^alpha:]]", r`[\A]`]) {
    it(`is skipped with one warning: ${pattern}`, () => {
      const { validator, warnings } = withWarnings({ pattern, items: { pattern } });
      expect(issuesOf("?", validator)).to.deep.equal([]);
      expect(warnings).to.deep.equal([
        `the pattern ${JSON.stringify(pattern)} uses syntax that JavaScript lacks, so it is not checked`,
      ]);
    });
  }

  const skipped = { pattern: "^a++$" };
  const byKey = { patternProperties: { "^a++$": { type: "number" } } };
  const guarded: [string, object, unknown][] = [
    ["not", { not: skipped }, "b"],
    ["oneOf", { oneOf: [skipped, { pattern: "b" }] }, "b"],
    ["if", { if: skipped, then: { type: "number" } }, "1"],
    ["maxContains", { contains: skipped, maxContains: 1 }, ["a", "b"]],
    ["additionalProperties", { ...byKey, additionalProperties: false }, { a: 1 }],
    ["unevaluatedProperties", { ...byKey, unevaluatedProperties: false }, { a: 1 }],
    ["patternProperties", byKey, { b: "1" }],
  ];
  for (const [keyword, schema, data] of guarded) {
    it(`rejects nothing through ${keyword} when it is skipped`, () => {
      const result = repair(structuredClone(data), withWarnings(schema).validator, {
        unsafe: true,
      });
      expect(result).to.deep.equal({ value: data, fixes: [], remaining: [] });
    });
  }

  it("warns on the console unless told where", () => {
    const [{ warn }, heard] = [console, [] as string[]];
    console.warn = (text) => heard.push(text);
    try {
      jsonSchema(skipped);
    } finally {
      console.warn = warn;
    }
    expect(heard.join()).to.match(/^pathmend: the pattern "\^a\+\+\$"/);
  });

  it("is refused if it is broken in every dialect", () => {
    for (const pattern of ["(a", "a)", "[a"]) {
      expect(errorOf(() => jsonSchema({ pattern })).code).to.equal("INVALID_SCHEMA");
    }
  });
});
