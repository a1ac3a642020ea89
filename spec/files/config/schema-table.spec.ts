import { expect } from "chai";
import { configOf, inFreshFolder, issuesOf, run, writeFiles } from "../../cli/run.js";
import { withServer } from "../../cli/server.js";
import { pageOf } from "../../manual.js";

const needing = (key) => ({ required: [key] });
const schemas = (...names) =>
  Object.fromEntries(names.map((name) => [`s/${name}.json`, JSON.stringify(needing(name))]));
const listed = (...entries) => configOf({ ignore: ["s"], schemas: { "*.yaml": entries } });
const stream = (...documents) => documents.join("\n---\n");

describe("a list under schemas", () => {
  inFreshFolder();
  const server = withServer();

  it("gives each document the first entry that fits, or else the next glob", async () => {
    const files = {
      ...schemas("A", "v1.10", "other"),
      ...configOf({
        ignore: ["s"],
        schemas: {
          "k/*.yaml": [
            { when: 'kind == "Secret"', schema: "none" },
            { when: "kind", schema: "s/${kind}.json" },
            { schema: "s/v${version}.json" },
          ],
          "*.yaml": "s/other.json",
        },
      }),
      "k/a.yaml": stream("kind: A", "kind: Secret\n$schema: missing.json", "version: 1.10", "x: 1"),
    };
    expect((await run("schemas k", { files })).out.split("\n")).to.eql([
      "k/a.yaml: s/A.json (k/*.yaml in pathmend.config.json, when kind)",
      'k/a.yaml: none (k/*.yaml in pathmend.config.json, when kind == "Secret")',
      "k/a.yaml: s/v1.10.json (k/*.yaml in pathmend.config.json)",
      "k/a.yaml: s/other.json (*.yaml in pathmend.config.json)",
      "",
    ]);
    expect((await issuesOf("check k")).map((line) => line.split(" ")[0])).to.eql([
      "k/a.yaml:1",
      "k/a.yaml:6",
      "k/a.yaml:8",
    ]);
  });

  it("leaves a name that is no list as it is written", async () => {
    const files = {
      ...schemas("${kind}"),
      ...configOf({ schemas: { "a.yaml": "s/${kind}.json" } }),
    };
    expect(
      await issuesOf("check a.yaml", { files: { ...files, "a.yaml": "kind: A" } }),
    ).to.have.length(1);
  });

  it("keeps a value to one segment of a path or a URL", async () => {
    const values = [
      "..",
      ".",
      "",
      "a/b",
      "a\\b",
      "%2f",
      "a?b",
      "a#b",
      "a@b",
      "a:b",
      "a~1b",
      "a b",
      "a\n",
      "x".repeat(201),
      null,
      [],
      {},
    ];
    const text = stream(...values.map((kind) => JSON.stringify({ kind })));
    for (const schema of ["${kind}/s.json", `${server.origin}/s/\${kind}/s.json`]) {
      const issues = await issuesOf("check a.yaml --fetch", {
        files: { ...listed({ schema }), "a.yaml": text },
      });
      expect(issues).to.have.length(values.length);
      for (const [at, issue] of issues.entries())
        expect(issue).to.match(
          new RegExp(`^a.yaml:${(at && at * 2) || 1} has no schema by .*must be one name`),
        );
    }
    expect(server.log).to.eql([]);
    expect((await run("schemas a.yaml")).out).to.contain('and not "a/b")');
  });

  it("does not let a value turn checking off", async () => {
    const files = { ...listed({ schema: "${kind}" }), "a.yaml": "kind: none" };
    expect((await run("check .", { files })).code).to.equal(2);
  });

  for (const [entry, words] of [
    ...[
      "https://${a}/s.json",
      "https://x.${a}/s",
      "https://x.example${a}",
      "https:${a}/s",
      "${a}://x/s",
      "//${a}/s",
    ].map((schema) => [{ schema }, "has a reference in its scheme or host"]),
    [{ schema: "s/${a" }, "never closed"],
    [{ when: "a ==", schema: "s.json" }, "offset"],
    [{ shema: "s.json" }, "is not a known key"],
  ]) {
    it(`refuses ${JSON.stringify(entry)}, with its line`, async () => {
      const [issue] = await issuesOf("check .", { files: listed(entry) });
      expect(issue)
        .to.match(/^pathmend.config.json:10 /)
        .and.contain(words);
    });
  }

  it("refuses a condition that YAML reads as a tag", async () => {
    const config = 'version: 1\nschemas:\n  "*":\n    - when: !kind\n      schema: none\n';
    expect(await issuesOf("check .", { files: { "pathmend.config.yaml": config } })).to.include(
      "pathmend.config.yaml:4 starts with !, which YAML reads as a tag; put it in quotes",
    );
  });

  it("reports a text without its quotes", async () => {
    const files = { ...listed({ when: "kind == A", schema: "none" }), "a.yaml": "kind: A" };
    expect((await issuesOf("check .", { files }))[0]).to.contain('for the text, write "A"');
  });

  it("chooses for a text that does not parse by its top-level words, and else only reports it", async () => {
    const files = { ...listed({ schema: "s/${kind}.json" }), ...schemas("A") };
    writeFiles({ ...files, "a.yaml": "kind: A # a\nA:\n\t- 1\n", "b.yaml": "A:\n\t- 1\n" });
    expect((await issuesOf("fix --write .")).map((line) => line.split(" ")[0])).to.eql([
      "b.yaml:2",
    ]);
  });

  it("vendors the schemas that the documents use, and asks for that again for a new one", async () => {
    server.routes = { "/A.json": needing("a"), "/B.json": needing("b") };
    const files = {
      ...listed({ schema: `${server.origin}/\${kind}.json` }),
      "a.yaml": stream("kind: A", "kind: A"),
    };
    expect((await run("schemas --vendor --fetch", { files })).err).to.contain("1 file saved");
    const issues = await issuesOf("check .", { files: { "b.yaml": "kind: B" } });
    expect(issues).to.have.length(3);
    expect(issues[2]).to.contain(
      "B.json is not in pathmend.lock.json; run pathmend schemas --vendor --fetch",
    );
    expect(server.log).to.eql(["200 /A.json"]);
  });
});

describe("the recipe for Kubernetes", () => {
  inFreshFolder();
  const server = withServer();

  it("finds built-in and custom resources under the names that the two collections use", async () => {
    const recipe = /```yaml\n([^`]*CRDs-catalog[^`]*)```/.exec(pageOf("schemas"))[1];
    const core = "/yannh/kubernetes-json-schema/master/v1.32.2-standalone-strict";
    const custom = "/datreeio/CRDs-catalog/main";
    const paths = {
      "v1 Service": `${core}/service-v1.json`,
      "apps/v1 Deployment": `${core}/deployment-apps-v1.json`,
      "rbac.authorization.k8s.io/v1 RoleBinding": `${core}/rolebinding-rbac-v1.json`,
      "gateway.networking.k8s.io/v1 Gateway": `${custom}/gateway.networking.k8s.io/gateway_v1.json`,
      "cert-manager.io/v1 Issuer": `${custom}/cert-manager.io/issuer_v1.json`,
    };
    for (const path of Object.values(paths)) server.routes[path] = needing("metadata");
    const documents = [...Object.keys(paths), "kustomize.config.k8s.io/v1beta1 Kustomization"].map(
      (names) => `apiVersion: ${names.replace(" ", "\nkind: ")}`,
    );
    const files = {
      "pathmend.config.yaml": recipe.replaceAll("https://raw.githubusercontent.com", server.origin),
      "k8s/all.yaml": stream(...documents),
      "k8s/Chart.yaml": "apiVersion: v2",
    };
    const issues = await issuesOf("check k8s --fetch --catalog none", { files });
    expect(issues.map((issue) => issue.replace(/^\S+ /, ""))).to.eql(Array(5).fill("is required"));
    expect(server.log).to.have.members(Object.values(paths).map((path) => `200 ${path}`));
  });
});
