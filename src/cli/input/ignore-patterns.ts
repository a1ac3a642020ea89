// Guards the one way in which the `ignore` package can run for ever. It matches the stars of a name
// without backtracking, but tries every way to share a path's folders among a pattern's `**`.
import { excerpt, PathError } from "../../errors.js";

/** The ways that one pattern may have to try for one path. */
const MAX_WAYS = 100_000;

/** A run of `**` segments counts once. */
const ANY_FOLDERS = /(?<=^!?|\/)(?:\*{2,}\/)+/g;

/** The number of ways to share that many folders among that many gaps, with some left over. */
function waysToShare(folders: number, gaps: number): number {
  let ways = 1;
  for (let gap = 1; gap <= gaps; gap++) ways *= (folders + gap) / gap;
  return ways;
}

/** Returns a function that throws for a path which some pattern of a file would take too long to match. */
export function depthGuard(text: string, file: string): (path: string) => void {
  let worst = { gaps: 0, pattern: "", line: 0 };
  for (const [index, pattern] of text.split(/\r?\n/).entries()) {
    const gaps = pattern.startsWith("#") ? 0 : (pattern.match(ANY_FOLDERS)?.length ?? 0);
    if (gaps > worst.gaps) worst = { gaps, pattern, line: index + 1 };
  }
  const { gaps, pattern, line } = worst;
  return (path) => {
    if (gaps < 2 || waysToShare(path.split("/").length - 1, gaps) <= MAX_WAYS) return;
    const reason = `the pattern "${excerpt(pattern)}" takes too many steps to match against "${excerpt(path)}"`;
    throw new PathError(
      "LIMIT_EXCEEDED",
      `at ${excerpt(file)}:${line}: ${reason}; give it fewer **`,
    );
  };
}
