// Generates JSON and YAML in the many layouts that people write, and edits to make in them.
import fc from "fast-check";
import type { Fix } from "../../src/fix/types.js";

type Key = string | number;
type Pick = <T>(choices: readonly T[]) => T;

const KEYS = ["a", "b", "name", "x y", "80", "on", "ü", "a.b", "", "#", "k: v", "<<", "-"];
const TEXTS = [
  "x",
  "two words",
  "NO",
  "3.10",
  "",
  " pad ",
  "a: b",
  "# no",
  "it's",
  '"q"',
  "[x], y",
];
const LINES = [
  "one\ntwo\n",
  "one\n\n  two",
  "end\n\n",
  "\nlead",
  "tab\there",
  "\u0007\u2028",
  "]\n}",
];

/** Values that both formats hold. */
export const value: fc.Arbitrary<unknown> = fc.letrec<{ any: unknown }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false, 0, -7, 2.5, 1e21, ...TEXTS, ...LINES),
    fc.array(tie("any"), { maxLength: 4 }),
    fc
      .array(fc.tuple(fc.constantFrom(...KEYS), tie("any")), { maxLength: 4 })
      .map(Object.fromEntries),
  ),
})).any;

/** A source of choices that shrinks towards the first of each. */
export const picker: fc.Arbitrary<() => Pick> = fc
  .array(fc.nat(59), { minLength: 40, maxLength: 120 })
  .map((numbers) => () => {
    let used = 0;
    return (choices) => choices[numbers[used++ % numbers.length]! % choices.length]!;
  });

const isContainer = (data: unknown): data is object => typeof data === "object" && data !== null;
const quote = (data: unknown) => JSON.stringify(data).replace("\u2028", "\\u2028");

/** Text between brackets. `comment` is the format's line comment. */
function bracketed(data: unknown, pick: Pick, pad: string, comment: string): string {
  if (!isContainer(data)) return quote(data);
  const layout = pick(["spread", "inline", "spread", "tight", "hanging", "comma first"]);
  const inner = `${pad}  `;
  const items = Object.entries(data).map(([key, member]) => {
    const name = Array.isArray(data) ? "" : `${quote(key)}:${layout === "tight" ? "" : " "}`;
    return name + bracketed(member, pick, inner, comment);
  });
  const [open, close] = Array.isArray(data) ? "[]" : "{}";
  const note = () => pick(["", "", ` ${comment} beside`]);
  if (layout === "spread") {
    const last = pick(["", ","]);
    const lines = items.map((item, at) => {
      const above = pick([
        "",
        "",
        `\n${inner}${comment} above`,
        "\n",
        `\n${inner}${comment} free\n`,
      ]);
      return `${above}\n${inner}${item}${at < items.length - 1 ? "," : last}${note()}`;
    });
    return `${open}${note()}${lines.join("")}\n${pad}${close}`;
  }
  const inline = comment === "//" ? pick([", ", ", /* c */ ", " /* c */, "]) : ", ";
  const separators = {
    inline,
    tight: ",",
    hanging: `,${note()}\n${inner}`,
    "comma first": `\n${inner}, `,
  };
  return open + items.join(separators[layout as "tight"]) + close;
}

/** JSON with comments. */
export function jsonText(data: unknown, pick: Pick): string {
  return finish(pick(["", "// header\n"]) + bracketed(data, pick, "", "//"), pick);
}

function finish(text: string, pick: Pick): string {
  return (text + pick(["\n", "", "\n\n"])).replaceAll("\n", pick(["\n", "\n", "\r\n"]));
}

/** YAML. With `links`, it has anchors, and aliases and merge keys in place of some of the data. */
export function yamlText(data: unknown, pick: Pick, links: boolean, flow = true): string {
  const anchors: { name: string; map: boolean }[] = [];
  let named = 0;
  const note = () => pick(["", "", " # beside"]);
  const word = (item: unknown) =>
    /^[a-m][a-z ]*$/.test(String(item)) && pick([true, false]) ? String(item) : quote(item);

  function block(container: object, pad: string): string {
    const list = Array.isArray(container);
    const lines = Object.entries(container).map(([key, member]) => {
      const above = pick(["", "", `\n${pad}# above`, "\n", `\n${pad}# free\n`]);
      return `${above}\n${pad}${list ? "-" : `${word(key)}:`}${after(member, pad, list)}`;
    });
    return lines.join("");
  }

  function after(item: unknown, pad: string, inList: boolean): string {
    if (links && anchors.length > 0 && pick([false, false, true])) return ` *${pick(anchors).name}`;
    const name = links && pick([true, false]) ? `n${named++}` : "";
    const map = isContainer(item) && !Array.isArray(item);
    const lenders = anchors.filter((anchor) => anchor.map);
    const merge = map && lenders.length > 0 && pick([true, false]) ? pick(lenders).name : "";
    const text = (name && ` &${name}`) + content(item, pad, inList, !name, merge);
    if (name) anchors.push({ name, map });
    return text;
  }

  function content(
    item: unknown,
    pad: string,
    inList: boolean,
    bare: boolean,
    merge: string,
  ): string {
    if (item === null) return pick([" null", "", " ~"]) + note();
    if (typeof item === "string" && /^[a-z][ -~\n]*$/.test(item) && pick([true, false])) {
      const header = item.endsWith("\n\n") ? "|+" : item.endsWith("\n") ? "|" : "|-";
      return ` ${header}${note()}${`\n${item.replace(/\n$/, "")}`.replace(/\n(?=.)/g, `\n${pad}  `)}`;
    }
    if (!isContainer(item)) return pick([" ", " ", "   ", `\n${pad}  `]) + word(item) + note();
    if (Object.keys(item).length === 0 || (flow && pick([false, false, true]))) {
      return ` ${bracketed(item, pick, `${pad} `, "#")}${note()}`;
    }
    const compact = inList && bare && pick([true, true, false]);
    const flush = Array.isArray(item) && !inList;
    const inner = pad + (compact ? "  " : pick(["  ", "    ", flush ? "" : " "]));
    const lines = (merge && `\n${inner}<<: *${merge}`) + block(item, inner);
    return compact ? ` ${lines.trimStart()}` : note() + lines;
  }

  const filled = isContainer(data) && Object.keys(data).length > 0;
  const body = filled ? block(data, "").slice(1) : quote(data);
  return finish(pick(["", "---\n", "# header\n"]) + body, pick);
}

function* pathsIn(data: unknown, path: Key[]): Generator<{ path: Key[]; data: unknown }> {
  yield { path, data };
  if (!isContainer(data)) return;
  for (const [key, member] of Object.entries(data)) {
    yield* pathsIn(member, [...path, Array.isArray(data) ? Number(key) : key]);
  }
}

/** A fix of any operation for each of the values. Some of them will not apply. */
export function fixesFor(data: unknown, values: readonly unknown[], pick: Pick): Fix[] {
  const places = [...pathsIn(data, [])];
  const containers = places.filter((place) => isContainer(place.data));
  const opening = (): { path: Key[]; before?: string } => {
    if (containers.length === 0) return { path: ["new"] };
    const { path, data: container } = pick(containers);
    const keys = Object.keys(container as object);
    if (Array.isArray(container))
      return { path: [...path, pick([keys.length, ...keys.map(Number)])] };
    return { path: [...path, pick(["new", ...KEYS])], before: pick([undefined, ...keys]) };
  };
  return values.map((item): Fix => {
    const op = pick(["set", "delete", "insert", "move", "default"] as const);
    const { path } = pick(places);
    if (op === "delete") return { op, path };
    if (op === "move") return { op, path, to: opening().path };
    if (op === "set") return { op, path, value: item };
    return op === "insert"
      ? { op, ...opening(), value: item }
      : { op, path: opening().path, value: item };
  });
}
