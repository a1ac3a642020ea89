// Adopts pathmend in a copy of examples/repository: check it, fix it, accept what is meant, check again.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const STEPS = ["check .", "fix . --unsafe --diff --write", "check . --accept", "check ."];

const cwd = mkdtempSync(join(tmpdir(), "pathmend-demo-"));
try {
  cpSync(join(ROOT, "examples/repository"), cwd, { recursive: true });
  for (const step of STEPS) {
    console.log(`\n$ pathmend ${step}`);
    const args = [join(ROOT, "dist/cli/bin.js"), ...step.split(" ")];
    process.exitCode = spawnSync(process.execPath, args, { cwd, stdio: "inherit" }).status ?? 1;
  }
} finally {
  rmSync(cwd, { recursive: true });
}
