// Whether an edit changed only the lines of its entry, and a neighbour's comma.
const COMMENT = /^\s*(#|\/\/|\/\*|\*)/;

const lineStart = (text, at) => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
const nextLine = (text, at) => text.indexOf("\n", at) + 1 || text.length;
const indentAt = (text, at) => /^ */.exec(text.slice(at, at + 200))[0].length;

function linesOf(text, { start, end }) {
  return [lineStart(text, start), nextLine(text, Math.max(start, end - 1))];
}

/** The entry's lines with its own comments: those right above, and those indented below it. */
function linesWithComments(text, entry) {
  let [start, end] = linesOf(text, entry);
  const column = entry.start - start;
  while (start > 0 && COMMENT.test(text.slice(lineStart(text, start - 1), start))) {
    start = lineStart(text, start - 1);
  }
  for (let at = end; at < text.length; at = nextLine(text, at)) {
    const line = text.slice(at, nextLine(text, at));
    if (COMMENT.test(line) && indentAt(text, at) > column) end = nextLine(text, at);
    else if (line.trim() !== "") break;
  }
  return [start, end];
}

function keepsOutside(before, after, [start, end]) {
  // The line break before a last line goes with it where the file ends without one.
  const head = end === before.length ? before.slice(0, start).trimEnd() : before.slice(0, start);
  const tail = before.slice(end);
  return (
    after.startsWith(head) && after.endsWith(tail) && after.length >= head.length + tail.length
  );
}

function isSubsequence(part, whole) {
  let at = 0;
  for (const character of whole.split("")) if (character === part[at]) at++;
  return at === part.length;
}

/** By kind of edit: whether `after` is a local edit of `entry`, a child of `parent`, in `before`. */
export const IS_LOCAL = {
  set: (before, after, entry) => keepsOutside(before, after, linesOf(before, entry)),

  add(before, after, container) {
    const last = container.children.at(-1);
    if (!last) return keepsOutside(before, after, linesOf(before, container));
    const lines = [
      linesOf(before, { start: last.end - 1, end: last.end })[0],
      linesWithComments(before, last)[1],
    ];
    return keepsOutside(before, after, lines) && isSubsequence(before, after);
  },

  delete(before, after, entry, parent) {
    // A container that is left empty closes up to `{}` or `[]`, on the line that opened it.
    const only = parent.children.length === 1;
    const lines = linesWithComments(before, only ? parent : entry);
    if (keepsOutside(before, after, lines)) return true;
    // The blank lines below the first entry of a document or of brackets go with it.
    const blanks = /^(?:[ \t]*\r?\n)*/.exec(before.slice(lines[1]))[0].length;
    const isFirst =
      /^(?:---[ \t]*\r?\n)?$/.test(before.slice(0, lines[0])) ||
      (parent.children[0] === entry &&
        /[[{][ \t]*(?:(?:#|\/\/).*)?\r?\n$/.test(before.slice(parent.start, lines[0])));
    if (isFirst && keepsOutside(before, after, [lines[0], lines[1] + blanks])) return true;
    const index = parent.children.indexOf(entry);
    const comma = index > 0 ? before.indexOf(",", parent.children[index - 1].end) : -1;
    if (comma >= 0 && comma < lines[0]) {
      const bare = before.slice(0, comma) + before.slice(comma + 1);
      if (keepsOutside(bare, after, [lines[0] - 1, lines[1] - 1])) return true;
    }
    // The dash of `- name: x`, or a bracket, stays and is joined by the line after the entry.
    const opens =
      index === 0 && /\S/.test(before.slice(lineStart(before, entry.start), entry.start));
    const next = lines[1] + /^\s*/.exec(before.slice(lines[1]))[0].length;
    return opens && keepsOutside(before, after, [lines[0], next]);
  },
};
