// Chooses schemas from SchemaStore's real catalog (catalog/catalog.json), and judges the test of
// resemblance on real files and their schemas (schemastore/NAME).
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { tsImport } from "tsx/esm/api";

const load = (name) => tsImport(`../../src/${name}.ts`, import.meta.url);

/** A path, the end of its schema's URL, and whether the file may be written. */
const CASES = [
  ["package.json", "/package.json", true],
  ["packages/a/tsconfig.build.json", "/tsconfig.json", true],
  [".github/workflows/compose.yml", "/github-workflow.json", true],
  [".github/dependabot.yml", "/dependabot-2.0.json", true],
  [".github/ISSUE_TEMPLATE/bug.yml", "/github-issue-forms.json", true],
  [".github/ISSUE_TEMPLATE/config.yml", "/github-issue-config.json", true],
  ["docker-compose.dev.yml", "/compose-spec.json", true],
  [".prettierrc", "/prettierrc.json", true],
  ["pyproject.toml", "/pyproject.json", true],
  ["roles/web/tasks/main.yml", "/tasks", false],
  ["db/migrations/a.yml", ".json", false],
  ["template.yaml", ".json", false],
  ["manifest.json", ".json", false],
];

const isSure = ({ rivals, broadGlob }) => rivals.length === 0 && !broadGlob;
const sampleOf = (glob) =>
  glob
    .replaceAll("**/", "")
    .replace(/!\(\w+\)|\*+/g, "x")
    .replaceAll("?", "x");
const percent = (part, whole) => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;

async function checkGlobs(folder) {
  const { Catalog, parseCatalog } = await load("files/schemas/catalog");
  const entries = await parseCatalog(readFileSync(join(folder, "catalog/catalog.json")));
  const catalog = new Catalog(entries, "catalog.json");
  const failures = CASES.filter(([path, end, isWritten]) => {
    const match = catalog.match(path);
    return !match?.url.endsWith(end) || isSure(match) !== isWritten;
  }).map(([path]) => `${path} gets ${JSON.stringify(catalog.match(path))}`);

  const globs = entries.flatMap(({ url, fileMatch = [] }) =>
    fileMatch.map((glob) => ({ url, glob })),
  );
  let [own, doubted] = [0, 0];
  for (const { url, glob } of globs) {
    const match = catalog.match(sampleOf(glob));
    if (!match) failures.push(`${glob} does not match ${sampleOf(glob)}`);
    else if (!isSure(match)) doubted++;
    else if (match.url === url) own++;
    else failures.push(`${sampleOf(glob)} would be written by ${match.glob}, not by ${glob}`);
    const workflow = /^[\w.-]+\.ya?ml$/.test(glob) && catalog.match(`.github/workflows/${glob}`);
    if (workflow && !workflow.url.endsWith("/github-workflow.json"))
      failures.push(`${glob} is not a workflow`);
  }
  console.log(
    `  a path for each glob: ${percent(own, globs.length)} get their own schema, ${doubted} are in doubt`,
  );
  return failures;
}

async function checkResemblance(folder) {
  const [{ resemblance, LEAST_RESEMBLANCE }, { jsonSchema }] = await Promise.all([
    load("files/schemas/resemblance"),
    import("pathmend/json-schema"),
  ]);
  const { parseDocument } = await import("pathmend/document");
  const home = join(folder, "schemastore");
  const sets = readdirSync(home, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => {
      const files = readdirSync(join(home, name), { recursive: true }).filter((file) =>
        /^valid.*\.(json|ya?ml)$/.test(file),
      );
      try {
        const validator = jsonSchema(
          JSON.parse(readFileSync(join(home, name, "schema.json"), "utf8")),
          { onWarning() {} },
        );
        return files.length === 0
          ? []
          : {
              validator,
              values: files.map(
                (file) => parseDocument(readFileSync(join(home, name, file))).value,
              ),
            };
      } catch {
        return [];
      }
    });
  const passes = (value, { validator }, isByName) =>
    resemblance(value, validator, isByName) >= LEAST_RESEMBLANCE;
  const right = sets.flatMap((set) => set.values.map((value) => passes(value, set, false)));
  // Each file also meets the schema that is half the alphabet away, as if its name spoke for it.
  const wrong = sets.flatMap((set, at) =>
    set.values.map((value) => passes(value, sets[(at + (sets.length >> 1)) % sets.length], true)),
  );
  const [kept, missed] = [right, wrong].map((verdicts) => verdicts.filter(Boolean).length);
  console.log(
    `  files that resemble their own schema: ${percent(kept, right.length)}; another: ${percent(missed, wrong.length)}`,
  );
  return kept >= 0.95 * right.length && missed <= 0.2 * wrong.length
    ? []
    : ["resemblance does not tell the two apart"];
}

export default async (folder) => [
  ...(await checkGlobs(folder)),
  ...(await checkResemblance(folder)),
];
