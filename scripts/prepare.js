// Builds the package when it is installed from git or packed.
// pre-commit reads the tarball's name from the output of `npm pack`, so all output goes to stderr.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const run = (command) => execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });

// A global install from git leaves out the dev dependencies, which the build needs.
if (!existsSync("node_modules/esbuild")) {
  run("npm ci --global=false --ignore-scripts --include=dev --prefix .");
}
run("npm run build");
