// Drives the served page in headless Chromium. CHROMIUM names the browser if it is not on PATH,
// and SCREENSHOTS a folder for pictures of the page.
import { expect } from "chai";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { applyFixes, loadFixes } from "pathmend/fix";
import { chromium } from "playwright-core";

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));
const executablePath =
  process.env.CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"].flatMap(onPath).find(existsSync);

describe("the playground", () => {
  let server, browser, home, page, faults;

  before(async () => {
    server = spawn(process.execPath, [join(import.meta.dirname, "serve.js")], {
      env: { ...process.env, PORT: "0" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    [home] = /http:\S+/.exec(await once(server.stdout, "data"));
    browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  });
  after(async () => {
    server.kill();
    await browser?.close();
  });

  beforeEach(async () => {
    faults = [];
    page = await browser.newPage({
      viewport: { width: 1200, height: 800 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (![home, "blob:", "data:", "file:"].some((start) => request.url().startsWith(start)))
        faults.push(request.url());
    });
    await page.goto(home);
  });
  afterEach(async () => {
    await page.close();
    expect(faults).to.deep.equal([]);
  });

  const settled = () => page.waitForSelector("body:not([aria-busy])");
  const texts = async (selector) => (await settled()) && page.locator(selector).allTextContents();
  const text = async (selector) => (await texts(selector)).join("");
  const example = (label) => page.selectOption("#examples", { label });
  const lines = async (editor) => (await texts(`#${editor} .cm-line`)).join("\n");
  const press = async (hasText) => (await settled()) && page.locator(".offer", { hasText }).click();
  const clickOn = (hasText, x) =>
    page.locator("#data .cm-line", { hasText }).click({ position: { x, y: 8 } });
  const clipboard = () => page.evaluate("navigator.clipboard.readText()");

  async function paste(editor, content) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), content);
    await page.click(`#${editor} .cm-content`);
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.press("ControlOrMeta+V");
  }

  async function photograph(name) {
    await settled();
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  }

  it("lights up a match, with the path's nodes, text and pointer", async () => {
    await example("foo[bar]: a key from the root");
    expect(await texts(".match")).to.deep.equal(["2"]);
    expect(await texts("#canonical, #pointer")).to.deep.equal(["foo[bar]", "/foo/baz"]);
    expect(await texts("#nodes > li")).to.deep.equal(['Attr "foo"', 'ItemAttr "bar"']);
    await example("A filter");
    expect(await texts(".match")).to.deep.equal(['"test"', '"e2e"']);
    await photograph("filter");
  });

  it("underlines an error as it is typed, and offers the right spelling", async () => {
    await page.click("#path .cm-content");
    await page.keyboard.type("x");
    expect(await text("#path .cm-lintRange-error")).to.equal("x");
    expect(await text("#suggestion code")).to.equal("hosts[env].ports[0].x");

    await example("A misspelt key");
    expect(await text("#path .cm-lintRange-error")).to.equal(".prots");
    await photograph("error");
    await page.click("#suggestion");
    expect(await texts("#canonical, #path-remark")).to.deep.equal(["1 match", "hosts[env].ports"]);
  });

  it("gives the path of a value that is clicked", async () => {
    await clickOn("localhost", 120);
    expect(await text("#cursor-path")).to.equal("hosts.dev.name");
    await page.click("#use-path");
    expect(await text(".match")).to.equal("localhost");
  });

  it("shows a set and a delete as a diff", async () => {
    await page.fill("#value", "8443");
    expect(await texts("#edit-diff .added")).to.deep.equal(["+    ports: [8443, 80] # TLS first"]);
    await photograph("explore");
    await page.check("[value=delete]");
    expect(await texts("#edit-diff .added")).to.deep.equal(["+    ports: [80] # TLS first"]);
  });

  it("repairs a config, and tells safe fixes from unsafe ones", async () => {
    await page.click("#tab-repair");
    expect(await texts("#issues .badge")).to.have.members([
      "safe",
      "safe",
      "safe",
      "safe",
      "unsafe",
    ]);
    expect(await text("#issues li:has(.unsafe)")).to.match(
      /^4:3server\.timeuot.*rename to timeout \[rename-typo\]$/,
    );
    expect(await text("#summary")).to.equal("5 found, 4 fixes applied, 1 left");
    await photograph("repair");

    await page.check("#unsafe");
    expect(await texts("#repair-diff .added")).to.include.members([
      "+  port: 8080 # behind the proxy",
      "+  timeout: 30",
    ]);
    await page.click("#copy-fixes");
    const config = {
      server: { port: "8080", timeuot: 30, max_connections: 200 },
      log: { level: "WARN" },
    };
    expect(applyFixes(config, loadFixes(await clipboard())).value).to.deep.equal({
      server: { port: 8080, timeout: 30, maxConnections: 200 },
      log: { level: "warn", format: "json" },
    });
  });

  it("mends a config that does not parse, and then its data", async () => {
    await page.click("#tab-repair");
    await paste("schema", "properties: { port: { type: integer } }");
    await paste("config", 'files: *.md # docs\nport: "80"\n');
    expect(await text("#issues li")).to.match(
      /^1:8\(syntax\).*needs quotes.*quote it \[add-quotes\]$/,
    );
    expect(await texts("#repair-diff .added")).to.deep.equal([
      '+files: "*.md" # docs',
      "+port: 80",
    ]);
    await paste("schema", "type: object");
    await paste("config", "a:\n  b: 1\n c: 2\n");
    expect(await texts("#issues .offer")).to.deep.equal([
      "indent the line by 1 space less [reindent]",
      "indent the line by 1 space more [reindent]",
    ]);
    expect(await text("#repair-diff")).to.equal("No byte changes.");
    await press("1 space more");
    expect(await lines("config")).to.equal("a:\n  b: 1\n  c: 2\n");
  });

  it("has a button for each fix and each choice, in TOML too", async () => {
    await example("Choose a fix, in TOML");
    expect(await text("#config-format option:checked")).to.equal("Auto: TOML");
    expect(await texts("#config .tok-comment")).to.include("# seconds");
    expect(await texts("#issues .badge")).to.deep.equal(["unsafe", "safe", "choice"]);
    await photograph("choices");
    const before = await lines("config");
    await press("move under http [");
    await settled();
    await page.keyboard.press("ControlOrMeta+Z");
    expect(await lines("config")).to.equal(before);
    for (const title of ["rename to timeout", "move under https", "set to 4"]) await press(title);
    expect(await lines("config")).to.equal(
      `# The shop's front end\nname = "shop"\ntimeout = 30 # seconds\nworkers = 4\n\n[https]\nport = 8443\n`,
    );
    expect(await text("#summary")).to.equal("none: the config is valid");
  });

  it("mends the syntax of a later document, and of a format that is chosen", async () => {
    await example("Mend the syntax of a stream");
    await press("indent the line");
    expect(await lines("config")).to.match(/^name: \*.*\n {2}host: localhost\n {2}port: 8080\n$/s);

    await paste("config", 'name "shop"\n');
    await page.selectOption("#config-format", "toml");
    await page.click("#copy-link");
    await page.goto(await clipboard());
    await page.reload();
    await press("add-equals");
    expect(await lines("config")).to.equal('name = "shop"\n');
  });

  it("leaves out an issue that a comment allows", async () => {
    await example("Choose a fix, in TOML");
    await paste("config", "timeuot = 30 # pathmend-ignore\n");
    expect(await text("#summary")).to.equal("none: the config is valid");
  });

  it("explores and edits TOML, and every document of a stream", async () => {
    await example("Edit TOML");
    expect(await texts("#edit-diff .added")).to.deep.equal([
      '+edition = "2024" # for async closures',
    ]);
    await clickOn("derive", 330);
    expect(await text("#cursor-path")).to.equal("dependencies.serde.features[0]");
    await clickOn("docs", 70);
    expect(await text("#cursor-path")).to.equal("package.metadata.docs");

    await example("A YAML stream");
    expect(await texts(".match")).to.deep.equal(["shop", "shop"]);
    expect(await texts("#matches span")).to.deep.equal(["document 0", "document 1"]);
    expect(await texts("#edit-diff .added")).to.deep.equal(
      Array(2).fill("+metadata: { name: store }"),
    );
    await photograph("stream");
    await clickOn("replicas", 50);
    await page.click("#use-path");
    expect(await texts(".match, #pointer")).to.deep.equal(["2", "/spec/replicas"]);
    expect(await texts("#edit-diff .added")).to.deep.equal([
      "+  replicas: store # one for each zone",
    ]);
    await paste("data", "a: 1\n---\nb: [\nc: }\n");
    expect(await text("#data-remark")).to.match(/^INVALID_DOCUMENT.*line 4/);
  });

  it("checks and repairs every document of a stream", async () => {
    await page.click("#tab-repair");
    await paste("schema", "properties: { port: { type: integer } }");
    await paste("config", 'port: 1\n---\nport: "80"\n---\n---\nfiles: *.md\n');
    expect(await text("#summary")).to.equal("2 found, 2 fixes applied, 0 left");
    expect((await texts("#issues li")).map((row) => /^\d+:\d+/.exec(row)[0])).to.eql([
      "3:7",
      "6:8",
    ]);
    expect(await texts("#config .cm-lintRange-error")).to.deep.equal(['"80"', "*"]);
    expect(await texts("#repair-diff .added")).to.deep.equal(["+port: 80", '+files: "*.md"']);
    expect(await text("#fix-file")).to.include("one document");
  });

  it("tries rules, and points at a mistake in one", async () => {
    await example("Try a rule");
    expect(await texts("#issues li")).to.deep.equal([
      "2:3jobs.buildtimeout is now limits.minutes [limits]safemove @.timeout to @.limits.minutes",
      "3:12jobs.build.imagewarning: node:latest is not pinned [pinned-image]no fix",
      '7:13jobs.test.needs[0]is not a key of jobs [needs-a-job]unsafeset to "build" [respell-reference]',
    ]);
    expect(await texts("#repair-diff .added")).to.deep.equal([
      "+    limits:",
      "+      minutes: 10 # the cache makes it fast",
    ]);
    await photograph("rules");

    await paste("schema", "version: 1\nrules:\n  - { id: a, when: kind = 1 }\n");
    expect(await text("#schema-remark")).to.equal(
      'rules[0].when: equality is written == at offset 5; set to "kind == 1"',
    );
    expect(await text("#schema .cm-lintRange-error")).to.equal("kind = 1");
  });

  it("restores its state from a link, also as plain files with no server", async () => {
    await example("Delete at any depth");
    await paste("data", "größe: { image: '&#%+' }\n");
    await page.click("#copy-link");
    const { hash } = new URL(await clipboard());
    await page.goto(pathToFileURL(join(import.meta.dirname, "dist/index.html")).href + hash);
    expect(await texts("#edit-diff .removed, #edit-diff .added")).to.deep.equal([
      "-größe: { image: '&#%+' }",
      "+größe: {}",
    ]);
  });

  it("never takes text as markup", async () => {
    const markup = "<img src=x id=made>";
    await paste("data", JSON.stringify({ [markup]: markup }));
    await paste("path", "*");
    await page.fill("#value", markup.repeat(2));
    expect(await text("#matches")).to.contain(markup);
    await page.click("#tab-repair");
    await paste("schema", "additionalProperties: false");
    await paste("config", JSON.stringify({ [markup]: 1 }));
    expect(await text("#issues")).to.contain(markup);
    expect(await page.locator("#made").count()).to.equal(0);
  });

  it("answers bad and oversized input with a message", async () => {
    await paste("data", '{\n"a": }');
    expect(await text("#data-remark")).to.match(/^INVALID_DOCUMENT.*line 2/);
    await paste("data", "[".repeat(5000));
    expect(await text("#data-remark")).to.contain("LIMIT_EXCEEDED");
    await paste("data", "a: 1\n".repeat(200_000));
    expect(await text("#notice")).to.contain("at most 500000 characters");
    await page.click("#tab-repair");
    await paste("schema", "type: 5");
    expect(await text("#schema-remark")).to.contain("INVALID_SCHEMA");
  });

  it("stops work that takes too long, and goes on", async () => {
    await page.click("#tab-repair");
    // The worker never hears of this one text, so no answer comes, as for work that does not end.
    await page.evaluate(`{
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (request) {
        if (request.state.config !== "endless") post.call(this, request);
      };
    }`);
    await paste("config", "endless");
    expect(await text("#notice")).to.contain("was stopped");
    await example("Repair JSON with comments");
    expect(await texts("#issues .badge")).to.have.members(["safe", "safe", "unsafe", "no fix"]);
  });

  it("works by keyboard alone", async () => {
    const focused = () =>
      page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.id");
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await settled();
    const stops = [await focused()];
    while (stops.at(-1) !== "The fix file" && stops.length < 30) {
      await page.keyboard.press("Tab");
      stops.push(await focused());
    }
    expect(stops).to.include.members([
      "tab-repair",
      "Load an example",
      "Schema",
      "Config",
      "unsafe",
      "copy-fixes",
      "The fix file",
    ]);
  });

  it("follows the dark setting, and fits a narrow screen", async () => {
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).not.to.equal(light);
    await example("Delete at any depth");
    await photograph("dark");
    await page.setViewportSize({ width: 360, height: 700 });
    for (const mode of ["explore", "repair"]) {
      await page.click(`#tab-${mode}`);
      await photograph(`narrow-${mode}`);
      expect(await page.evaluate("document.documentElement.scrollWidth")).to.equal(360);
    }
    await page.click("#theme");
    expect(await background()).to.equal(light);
  });

  it("names an example only until the page is changed", async () => {
    const chosen = () => page.locator("#examples option:checked").textContent();
    await example("Delete at any depth");
    expect(await chosen()).to.equal("Delete at any depth");
    await page.click("#tab-repair");
    expect(await chosen()).to.equal("Examples…");
  });

  it("links to the railroad diagrams", async () => {
    await page.click("text=Grammar");
    await page.waitForSelector("svg");
    expect(await page.locator("h2").allTextContents()).to.include.members(["path", "filter"]);
    await photograph("grammar");
  });
});
