// Whether an edit left every line but its place's own. Blank lines and commas do not count.
const startsWith = (path, prefix) => prefix.every((key, step) => key === path[step]);
const bare = (line) => line.replaceAll(",", "");

function isSubsequence(part, whole) {
  let at = 0;
  for (const item of whole) if (item === part[at]) at++;
  return at === part.length;
}

/** The numbers of the lines that an edit at a path may change. */
function ownLines({ places, lines }, path, takesComments) {
  const own = new Set();
  const parent = path.slice(0, -1);
  for (const place of places) {
    const { first, last } = place;
    if (startsWith(place.path, path)) {
      for (let line = first; line <= last; line++) own.add(line);
      for (let line = first - 1; takesComments && /^\s*#(?!:)/.test(lines[line]); line--)
        own.add(line);
    } else if (startsWith(parent, place.path) && !/^\s*\[/.test(lines[first])) {
      // The lines with the brackets of an inline value around the place.
      own.add(first).add(last);
    }
  }
  return own;
}

/** Whether `after`, the reading of the new text, is a local edit of `before`. A move loses no comment. */
export function isLocal(before, after, { op, path, to }) {
  const isPair = before.places.some(
    (place) => String(place.path) === String(path) && !/^\s*\[/.test(before.lines[place.first]),
  );
  const own = ownLines(before, path, op !== "set" || !isPair);
  if (to) for (const line of ownLines(before, to, true)) own.add(line);
  const others = before.lines.filter((line, number) => line.trim() !== "" && !own.has(number));
  if (!isSubsequence(others.map(bare), after.lines.map(bare))) return false;
  return op !== "move" || isSubsequence(before.comments.toSorted(), after.comments.toSorted());
}

/** Whether an edit put something else than a table among `[[tables]]`, and is local to that array. */
export function isForcedInline(before, after, fix) {
  const place = fix.to ?? fix.path;
  const array = place.slice(0, -1);
  const hasHeaders = before.places.some(
    ({ path, first }) =>
      String(path) === String([...array, 0]) && /^\s*\[\[/.test(before.lines[first]),
  );
  const value = place.reduce((container, key) => container?.[key], after.value);
  if (!hasHeaders || (typeof value === "object" && !Array.isArray(value))) return false;
  return isLocal(before, after, fix.to ? { ...fix, to: array } : { op: "delete", path: array });
}
