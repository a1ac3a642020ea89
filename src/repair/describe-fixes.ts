// Puts fixes into a few words, for a report.
import { equal } from "../data/values.js";
import { excerpt, pathLabel } from "../errors.js";
import { stepsText } from "../evaluator/index.js";
import type { Fix } from "../fix/types.js";
import { Path } from "../path/path.js";
import { show } from "../validation/messages.js";

/** The fixes without those that only create the parent for the move that follows. */
function withoutParents(fixes: readonly Fix[]): Fix[] {
  const isEmpty = (value: unknown): boolean => equal(value, {}) || equal(value, []);
  return fixes.filter(
    (fix, at) => fix.op !== "default" || !isEmpty(fix.value) || fixes[at + 1]?.op !== "move",
  );
}

/** The innermost place that holds all that some fixes act on. */
export function subjectOf(fixes: readonly Fix[]): Path {
  const paths = withoutParents(fixes).map(({ path }) => Path.from(path));
  let subject = paths[0]!;
  while (!paths.every((path) => path.startsWith(subject))) subject = subject.parent!;
  return subject;
}

function describeFix(fix: Fix, about: Path, label: (path: Path) => string): string {
  const path = Path.from(fix.path);
  const target = path.equals(about) ? "" : ` ${label(path)}`;
  switch (fix.op) {
    case "delete":
      return `remove${target || " it"}`;
    case "move": {
      const to = Path.from(fix.to);
      if (!to.parent || !path.parent?.equals(to.parent)) return `move${target} to ${label(to)}`;
      return `rename${target} to ${pathLabel(String(Path.from(to.nodes.slice(-1))))}`;
    }
    case "insert":
      return `insert ${excerpt(show(fix.value))}${target && ` at${target}`}`;
    default:
      return `set${target} to ${excerpt(show(fix.value))}`;
  }
}

/**
 * Describes fixes. A path is left out if it is `about`, the issue's path. In the fixes of a rule,
 * a path under that one starts with `@`, as it does in the rule.
 */
export function describeFixes(fixes: readonly Fix[], about: Path, isOfRule: boolean): string {
  const depth = about.nodes.length;
  const label = (path: Path): string => {
    if (!isOfRule || depth === 0 || !path.startsWith(about)) return pathLabel(String(path));
    return excerpt(`@${stepsText(path.nodes.slice(depth), false)}`);
  };
  return (isOfRule ? withoutParents(fixes) : fixes)
    .map((fix) => describeFix(fix, about, label))
    .join(", ");
}
