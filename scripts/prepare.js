// Builds the package when it is installed from git or packed.
// pre-commit reads the tarball's name from the output of `npm pack`, so all output goes to stderr.
import { execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  unlinkSync,
} from "node:fs";
import { basename, join } from "node:path";

const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
const run = (command) => execSync(command, { stdio: ["ignore", process.stderr, process.stderr] });

/**
 * For `npm install -g <git URL>`, npm replaces the package's global folder, dependencies and all, with
 * a link to its temporary clone. It then unpacks through that link, and deletes the clone.
 */
function replaceLinkToClone() {
  if (!prefix || !basename(process.cwd()).startsWith("git-clone")) return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink()) return;
  if (realpathSync(folder) !== process.cwd()) return;
  unlinkSync(folder);
  mkdirSync(folder);
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  for (const [path, { dev }] of Object.entries(packages)) {
    if (path && !dev && existsSync(path)) cpSync(path, join(folder, path), { recursive: true });
  }
}

// A global install from git leaves out the dev dependencies, which the build needs.
if (!existsSync("node_modules/esbuild")) {
  run("npm ci --global=false --ignore-scripts --include=dev --prefix .");
}
run("npm run build");
replaceLinkToClone();
