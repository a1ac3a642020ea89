import { expect } from "chai";
import { expectRun, folder, inFreshFolder, run } from "../../cli/run.js";

describe("a file of another format", () => {
  inFreshFolder();

  const TOML = 'title = "note: hi"\n';
  const unedited = [
    ["a.ini", TOML, "is INI"],
    ["setup.cfg", `# note\n${TOML}`, "looks like TOML or INI (if this is TOML, use --format toml)"],
    [".env.local", "URL=a: b\n", "looks like TOML or INI"],
    ["a.hjson", '{"a": 1}', "is Hjson"],
    ["a.properties", "a: 1\n", "is a properties file"],
    ["a.yaml.j2", "a: 1\n", "is a Jinja template"],
  ];
  for (const [name, text, words] of unedited) {
    it(`${name} is not edited`, async () => {
      const files = { [name]: text };
      for (const line of [`set port 1 ${name} -w`, `delete a ${name} --if-exists`]) {
        const { code, out, err } = await run(line, { files });
        expect([code, out, folder()]).to.deep.equal([2, "", files]);
        expect(err).to.include(`${name}: ${words}`);
      }
    });
  }

  it("is read if it can be, and edited with --format", async () => {
    const files = { "a.j2": "a: 1\n" };
    await expectRun("get a a.j2", { files }, "1\n");
    await expectRun("set a 2 a.j2 --format yaml", { files }, "a: 2\n");
  });

  it("is not every file with an unknown extension", () =>
    expectRun("set a x a.conf", { files: { "a.conf": "a: b = 1\n" } }, "a: x\n"));

  const TEMPLATE = "a Helm or Jinja template";
  const unread: [name: string, text: string, format: string | undefined][] = [
    ["a.ini", TOML, "INI"],
    ["a.ini", "[server]\nport = 1\n", "INI"],
    ["a.toml", "a = {{ port }}\n", TEMPLATE],
    ["a.yml", "a: 1\n<% if b %>\nc: 1\n<% end %>\n", "an ERB template"],
    ["a.toml", 'a = """\n{{ b }}\n"""\nc =\n', undefined],
    ["a.md", "---\na: [\n---\n{% b %}\n", undefined],
    ["a.md", "---\na: 1\n{% if b %}\n---\n", TEMPLATE],
    ["a.yaml", "- name: Install {{ b }}: now\n", undefined],
    ["a.json", "{\n  a: 1\n}", "JSON5"],
    ["a.json", "{\"a\": 'b'}", "JSON5"],
    ["a.json", '{"a": 0x1F}', "JSON5"],
    ["a.json", '{"a": .5}', "JSON5"],
    ["a.json", '{"a": 5.}', "JSON5"],
    ["a.json", '{"a": +1}', "JSON5"],
    ["a.json", '{"a": -Infinity}', "JSON5"],
    ["a.json", '{"a": {{ port }}}', TEMPLATE],
    ["a.yaml", "{{- if .Values.on }}\na: 1\n{{- end }}\n", TEMPLATE],
    ["chart", "{{- if .Values.on }}\na: 1\n{{- end }}\n", TEMPLATE],
    ["a.yaml", 'a: 1\n{{ include "b" . }}\n\nc: 1\n', TEMPLATE],
    ["a.yaml", "a:\n  b: 1\n  {{- toYaml .Values.c | nindent 2 }}\n", TEMPLATE],
    ["a.yaml", "a: {{ .Values.b }}-{{ .Values.c }}\n", TEMPLATE],
    ["a.yaml", 'a: "{{ .Values.b | default "c" }}"\n', TEMPLATE],
    ["a.yaml", "a:\n{% for b in c %}\n  - 1\n{% endfor %}\n", TEMPLATE],
    ["a.yaml", "{# note #}\na: 1\n", TEMPLATE],
    ["a.yaml", 'a: "{{ b }}"\n c: 1\n', undefined],
    ["a.yaml", "a: ${{ b }}\n c: 1\n", undefined],
    ["a.json", '{"a": "{{ b }}" "c": 1}', undefined],
    ["a.json", '{"a": nope}', undefined],
  ];
  for (const [name, text, format] of unread) {
    it(`${name} with ${JSON.stringify(text)} is called ${format ?? "nothing else"}`, async () => {
      const { code, err } = await run(`get a ${name}`, { files: { [name]: text } });
      const named = /(?:looks like|if this is) (JSON5|.*(?=, which pathmend cannot read))/.exec(
        err,
      )?.[1];
      expect([code, named], err).to.deep.equal([2, format]);
    });
  }
});
