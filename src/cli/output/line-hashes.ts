// GitHub's `primaryLocationLineHash`. Its upload action works the hash out too, and warns where ours differs.

/** The characters that a line's hash covers, from its start on. Spaces and tabs do not count. */
const WINDOW = 100;
const MULTIPLIER = 37n;

function hashOf(window: string): string {
  let hash = 0n;
  for (let at = 0; at < WINDOW; at++)
    hash = BigInt.asUintN(64, hash * MULTIPLIER + BigInt(window.charCodeAt(at) || 0));
  return hash.toString(16);
}

/** Returns the hash of each of some lines, from 1. It ends in the number of lines so far with that hash. */
export function lineHashes(text: string, lines: ReadonlySet<number>): Map<number, string> {
  const bare = `${text.replace(/\r\n?/g, "\n").replace(/[ \t]+/g, "")}\uFFFF`;
  const [hashes, counts] = [new Map<number, string>(), new Map<string, number>()];
  for (let [line, start] = [1, 0]; hashes.size < lines.size; line++) {
    const window = bare.slice(start, start + WINDOW);
    counts.set(window, (counts.get(window) ?? 0) + 1);
    if (lines.has(line)) hashes.set(line, `${hashOf(window)}:${counts.get(window)}`);
    start = bare.indexOf("\n", start) + 1;
    if (start === 0) break;
  }
  return hashes;
}
