import { expect } from "chai";
import { inFreshFolder, writeFiles } from "../run.js";
import { lines, pathmend, read, SCHEMA, write } from "../schema-fixtures.js";

const placesIn = (json: string): string[] =>
  JSON.parse(json).issues.map(
    ({ file, line, column, kind }) => `${file}:${line}:${column} ${kind}`,
  );

describe("a report", () => {
  inFreshFolder();
  beforeEach(() => write({ "s.json": SCHEMA }));
  const commands = ["check", "fix", "fix --write"];

  describe("of a file that fails", () => {
    beforeEach(() => {
      write({
        "a.json": '{\n"port":}',
        "b.jsonl": '{"port":1}\n{"port":}\n',
        "c.yaml": "port: 1",
      });
      writeFiles({ "d.yaml": Buffer.from("a: 1\nb: \xf6", "latin1") });
    });

    /** The arguments, the place in JSON, and the start of the annotation. */
    const cases = [
      ["-s s.json a.json", "a.json:2:8", "a.json,line=2,col=8::INVALID_DOCUMENT: "],
      ["-s s.json b.jsonl", "b.jsonl:2:9", "b.jsonl,line=2,col=9::INVALID_DOCUMENT: "],
      ["-s s.json d.yaml", "d.yaml:2:4", "d.yaml,line=2,col=4::INVALID_ENCODING: "],
      ["-s s.json x:1:2", "x:1:2:1:1", "x%3A1%3A2::no such file or directory"],
      ["-s s.json *.yml", "*.yml:1:1", "*.yml::no file matches"],
      ["c.yaml", "c.yaml:1:1", "c.yaml::names no schema"],
      ["b.jsonl -s a.json", "a.json:2:8", "a.json,line=2,col=8::INVALID_DOCUMENT: "],
    ];
    for (const [words, place, annotation] of cases) {
      it(`has ${place} for ${words}`, async () => {
        for (const command of commands) {
          const json = await pathmend(`${command} ${words} --reporter json`);
          expect([json.code, placesIn(json.out)]).to.deep.equal([2, [`${place} failure`]]);
          const { code, out } = await pathmend(`${command} ${words} --reporter github`);
          expect([code, out.startsWith(`::error file=${annotation}`)], out).to.deep.equal([
            2,
            true,
          ]);
        }
      });
    }

    it("has the code and the message, as standard error does", async () => {
      const { out, err } = await pathmend("check -s s.json --reporter json", '{"a":}');
      const [code, message] = [
        "INVALID_DOCUMENT",
        "expected a value (if this is YAML, use --format yaml)",
      ];
      expect(JSON.parse(out).issues).to.deep.equal([
        {
          file: "<stdin>",
          line: 1,
          column: 6,
          endLine: 1,
          endColumn: 7,
          path: "",
          message,
          kind: "failure",
          code,
        },
      ]);
      expect(err).to.equal(`<stdin>:1:6: ${code}: ${message}\n1 issue in 1 file\n`);
    });
  });

  describe("of a duplicated key", () => {
    const cases = [
      ["a.yaml", "port: nope\nport: 1\n", "2:1"],
      ["a.yaml", "port: 1\n---\nport: 1\nmain: { port: 1, 'port': 2 }\n", "4:18"],
      ["a.json", '{"port": 1, "p\\u006frt": 2}', "1:13"],
      ["a.jsonl", '{"port":1}\n{"port":1,"port":2}\n', "2:11"],
    ];
    for (const [name, text, place] of cases) {
      it(`has ${name}:${place}`, async () => {
        write({ [name]: text });
        for (const command of commands) {
          const line = `${command} -s s.json ${name} --reporter`;
          const { code, out } = await pathmend(`${line} json`);
          expect([code, placesIn(out)]).to.deep.equal([1, [`${name}:${place} duplicate`]]);
          expect((await pathmend(`${line} github`)).out).to.include(
            `=${place.replace(":", ",col=")}::`,
          );
        }
        expect(read(name)).to.equal(text);
      });
    }

    it("names the first, and promises no fix at the key", async () => {
      expect(await pathmend("check -s s.json", 'port: 1\nport: "2"\n')).to.deep.equal({
        code: 1,
        out: lines(
          "<stdin>:2:1: port: is a duplicate key; the first is at line 1, column 1",
          '  2 | port: "2"',
          "    | ^^^^",
          "<stdin>:2:7: port: must be an integer",
          '  2 | port: "2"',
          "    |       ^^^",
        ),
        err: "2 issues in 1 file\n",
      });
    });

    it("counts lines in the text that fix has mended", async () => {
      const { code, out, err } = await pathmend("fix -s s.json", "tag: a\n---\nport: 1\nport: 2\n");
      expect([code, out]).to.deep.equal([1, "tag: a\nport: 80\n---\nport: 1\nport: 2\n"]);
      expect(err).to.include("<stdin>:5:1: port: is a duplicate key; the first is at line 4,");
    });
  });
});
