// A hand-written validator emits fix-paths. They are saved, loaded again, and repair the object.
import { readFileSync } from "node:fs";
import { get, has, path, select } from "pathmend";
import { applyFixes, check, loadFixes, saveFixes } from "pathmend/fix";

function* issuesOf(app) {
  const issue = (message, fix) => ({ path: fix.path, message, fix: { ...fix, reason: message } });

  // The brackets read `env` from the root, so these fixes suit whichever host is in use.
  const port = get(app, "hosts[env].port");
  if (typeof port === "string") {
    yield issue("must be a number", {
      op: "set",
      path: "hosts[env].port",
      value: Number(port),
      expect: port,
    });
  }
  if (!has(app, "hosts[env].tls")) {
    yield issue("is required", { op: "default", path: "hosts[env].tls", value: true });
  }
  if (has(app, "db.tmo")) {
    yield issue("is now called timeout", { op: "move", path: "db.tmo", to: "db.timeout" });
  }
  for (const { value: worker } of select(app, "workers[*]")) {
    const at = path`workers[?@.name == ${worker.name}]`;
    if (worker.concurrency < 1) {
      yield issue("must be at least 1", {
        op: "set",
        path: at.child("concurrency"),
        value: 1,
        expect: worker.concurrency,
      });
    }
    if ("legacy" in worker)
      yield issue("is no longer used", { op: "delete", path: at.child("legacy") });
  }
}

const validator = (app) => [...issuesOf(app)];
const app = JSON.parse(readFileSync(new URL("service.json", import.meta.url), "utf8"));

console.log("1. Check service.json");
const issues = check(app, validator);
for (const { path, message } of issues) console.log(`   ${path} ${message}`);

console.log("\n2. Save the fixes");
const saved = saveFixes(issues.map(({ fix }) => fix));
console.log(saved);

console.log("3. Load them, and apply them");
const { outcomes } = applyFixes(app, loadFixes(saved));
for (const { status, fix } of outcomes) console.log(`   ${status}: ${fix.op} ${fix.path}`);

console.log(`\n4. Check again: ${check(app, validator).length} issues`);
console.log(app);
