// pre-commit puts file names after the flags with no `--` between, so a name may look like a flag.
import { lstatSync } from "node:fs";

function isOnDisk(name: string): boolean {
  try {
    // A name that is not UTF-8 reaches us with its bytes replaced.
    return name.includes("\uFFFD") || !!lstatSync(name);
  } catch {
    return false;
  }
}

/**
 * Returns a command line with `./` before each file after `--hook` whose name starts with a dash.
 * Where one name stands twice, as the user's flag and as a file, the later one is the file.
 */
export function withFilesMarked(argv: readonly string[]): string[] {
  const start = /^(?:check|fix)$/.test(argv[0] ?? "") ? argv.indexOf("--hook") + 1 : 0;
  if (start === 0) return [...argv];
  const rest = argv.slice(start);
  const last = new Map(rest.map((name, at) => [name, at]));
  const isFile = (name: string, at: number): boolean =>
    name.startsWith("-") && (last.get(name) === at || name.includes("\uFFFD")) && isOnDisk(name);
  return [
    ...argv.slice(0, start),
    ...rest.map((name, at) => (isFile(name, at) ? `./${name}` : name)),
  ];
}
