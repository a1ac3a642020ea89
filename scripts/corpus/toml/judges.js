// Reads TOML with two other parsers. toml-eslint-parser gives the value and the lines of each place;
// smol-toml, which is stricter about redefined tables, must accept the text too.
import { parse as parseSmol } from "smol-toml";
import { parseTOML } from "toml-eslint-parser";
import { put } from "./edits.js";

function attempt(run) {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/**
 * Returns `{ value, lines, places, comments }`, or `undefined` if a judge refuses the text. With the
 * reading from `before` an edit, a judge or a version that refused that text is not asked.
 */
export function read(marked, before) {
  const text = marked.replace(/^\uFEFF/, "");
  const asOld = attempt(() => parseTOML(text, { tomlVersion: "1.0" }));
  const tree = asOld ?? attempt(() => parseTOML(text, { tomlVersion: "1.1" }));
  const isSmol = attempt(() => parseSmol(text, { integersAsBigInt: true })) !== undefined;
  if (!tree || (before?.isOld && !asOld) || (before?.isSmol && !isSmol)) return undefined;

  const places = [];
  const note = (path, { loc }) =>
    places.push({ path, first: loc.start.line - 1, last: loc.end.line - 1 });

  function reach(table, keys) {
    for (const [step, key] of keys.entries()) {
      if (!Object.hasOwn(table, key)) put(table, key, typeof keys[step + 1] === "number" ? [] : {});
      table = table[key];
    }
    return table;
  }

  function fill(table, path, body) {
    for (const node of body) {
      if (node.type === "TOMLTable") {
        note(node.resolvedKey, node);
        fill(reach(table, node.resolvedKey), node.resolvedKey, node.body);
        continue;
      }
      const keys = node.key.keys.map((key) => key.name ?? key.value);
      note([...path, ...keys], node);
      put(reach(table, keys.slice(0, -1)), keys.at(-1), valueOf(node.value, [...path, ...keys]));
    }
    return table;
  }

  function valueOf(node, path) {
    if (node.type === "TOMLInlineTable") return fill({}, path, node.body);
    if (node.type === "TOMLArray") {
      return node.elements.map((element, index) => {
        note([...path, index], element);
        return valueOf(element, [...path, index]);
      });
    }
    if (node.value instanceof Date) return text.slice(...node.range);
    return node.kind === "integer" ? Number(node.bigint) : node.value;
  }

  const value = fill({}, [], tree.body[0].body);
  const comments = tree.comments.map((comment) => comment.value.trim());
  return { value, places, comments, lines: text.split(/\r?\n/), isOld: !!asOld, isSmol };
}
