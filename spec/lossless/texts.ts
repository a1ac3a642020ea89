// Generates a text in each format. Every scalar has a value of its own and a spelling that a plain
// value would lose, and every comment names the scalar that it is about.
export type Pick = <T>(choices: readonly T[]) => T;
export type Syntax = "yaml" | "json" | "toml";

/** A scalar's number, or a container. */
type Tree = number | Tree[] | { [key: string]: Tree };

const FIRST = 10;
export const KEYS = ["a", "b", "c", "d"];

const SPELLINGS: Record<Syntax, ((id: number) => string)[]> = {
  yaml: [
    (id) => `${id}.10`,
    (id) => `0${id}`,
    (id) => `${id}34567890123456789012`,
    (id) => `!Ref r${id}`,
    (id) => `'q${id}'`,
    (id) => `${1000 + id}-01-02`,
    (id) => `${id}:30`,
    (id) => `w${id}`,
  ],
  json: [
    (id) => `${id}.10`,
    (id) => `${id}e0`,
    (id) => `${id}34567890123456789012`,
    (id) => `"\\u0071${id}"`,
  ],
  toml: [
    (id) => `${id}.0`,
    (id) => `0x${id.toString(16)}`,
    (id) => `${id}34567890123456789`,
    (id) => `'q${id}'`,
    (id) => `${1000 + id}-01-02`,
  ],
};

/** The number of the scalar that has a spelling. */
export function numberOf(syntax: Syntax, spelling: string): number {
  let id = FIRST;
  while (!SPELLINGS[syntax].some((spell) => spell(id) === spelling)) id++;
  return id;
}

const isScalar = (tree: Tree): tree is number => typeof tree === "number";

function treeOf(pick: Pick): Record<string, Tree> {
  let id = FIRST;
  const map = (depth: number, keys: string[]) =>
    Object.fromEntries(keys.map((key) => [key, any(depth + 1)]));
  function any(depth: number): Tree {
    const kind = depth > 2 ? "scalar" : pick(["scalar", "list", "map"]);
    if (kind === "scalar") return id++;
    if (kind === "list")
      return Array.from({ length: pick([2, 1, 3]) }, () => any(depth + pick([2, 1])));
    return map(depth, pick([["a", "b"], ["c"], ["b", "d"]]));
  }
  return map(0, KEYS.slice(0, 3));
}

class Printer {
  #free = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly pick: Pick,
  ) {}

  /** A comment about a scalar, or about no scalar. */
  note(tree: Tree, before: string, after = ""): string {
    const name = `${isScalar(tree) ? `about${tree}` : "free"}_${this.#free++}`;
    return this.pick([`${before}${this.syntax === "json" ? "//" : "#"} ${name}${after}`, ""]);
  }

  inline(tree: Tree): string {
    if (isScalar(tree)) return this.pick(SPELLINGS[this.syntax])(tree);
    const items = Object.entries(tree).map(([key, one]) => this.#key(tree, key) + this.inline(one));
    return Array.isArray(tree) ? `[${items.join(", ")}]` : `{${items.join(", ")}}`;
  }

  bracketed(tree: Tree, pad: string): string {
    const isFlat = isScalar(tree) || (this.syntax === "toml" && !Array.isArray(tree));
    if (isFlat || (pad !== "" && this.pick([false, true]))) return this.inline(tree);
    const inner = `${pad}  `;
    const lines = Object.entries(tree).map(([key, one], at, all) => {
      const item =
        this.#key(tree, key) + this.bracketed(one, inner) + (at < all.length - 1 ? "," : "");
      return `${this.note(one, inner, "\n")}${inner}${item}${this.note(one, " ")}\n`;
    });
    return Array.isArray(tree) ? `[\n${lines.join("")}${pad}]` : `{\n${lines.join("")}${pad}}`;
  }

  yaml(tree: Tree, pad = ""): string {
    const lines = Object.entries(tree).map(([key, one]) => {
      const head = `${this.note(one, pad, "\n")}${pad}${Array.isArray(tree) ? "-" : `${key}:`}`;
      if (isScalar(one) || this.pick([false, false, true]))
        return `${head} ${this.bracketed(one, `${pad} `)}${this.note(one, " ")}\n`;
      return `${head}${this.note(one, " ")}\n${this.yaml(one, `${pad}  `)}`;
    });
    return lines.join("");
  }

  toml(table: Tree, path = "", prefix = ""): string {
    const [pairs, sections]: [string[], string[]] = [[], []];
    for (const [key, one] of Object.entries(table)) {
      const isTable = (tree: Tree): boolean => !isScalar(tree) && !Array.isArray(tree);
      const header = (brackets: string, inner: Tree): string =>
        `\n${this.note(one, "", "\n")}${brackets}${this.note(one, " ")}\n${this.toml(inner, `${path}${key}.`)}`;
      const form = this.pick(prefix ? ["inline", "dotted"] : ["header", "inline", "dotted"]);
      if (form === "header" && isTable(one)) sections.push(header(`[${path}${key}]`, one));
      else if (form === "header" && Array.isArray(one) && one.every(isTable))
        sections.push(...one.map((element) => header(`[[${path}${key}]]`, element)));
      else if (form === "dotted" && isTable(one))
        pairs.push(this.toml(one, path, `${prefix}${key}.`));
      else
        pairs.push(
          `${this.note(one, "", "\n")}${prefix}${key} = ${this.bracketed(one, "")}${this.note(one, " ")}\n`,
        );
    }
    return pairs.join("") + sections.join("");
  }

  #key(parent: Tree, key: string): string {
    return Array.isArray(parent)
      ? ""
      : { yaml: `${key}: `, json: `"${key}": `, toml: `${key} = ` }[this.syntax];
  }
}

/** A text whose root has the keys `a`, `b` and `c`. */
export function textOf(syntax: Syntax, pick: Pick): string {
  const [printer, tree] = [new Printer(syntax, pick), treeOf(pick)];
  return syntax === "json" ? `${printer.bracketed(tree, "")}\n` : printer[syntax](tree);
}
