import { enter, type Place } from "../data/place.js";
import { describe, isOrdinary, isPlain, MISSING, owns, type Members } from "../data/read.js";
import { copy } from "../data/values.js";
import { define, refuseKey } from "../data/write.js";
import { PathError, pathLabel, type ErrorCode } from "../errors.js";
import { isKeyStep } from "../evaluator/index.js";
import { keyText, toInteger } from "../lexer/quoting.js";
import { parse } from "../parser/parse.js";

/**
 * One object with a key of path text for each leaf and each empty container. Only plain objects
 * and arrays are taken apart, so that `unflatten` gives the same value back.
 * @example flatten({ a: { b: [1] } }) // { "a.b[0]": 1 }
 */
export function flatten(root: unknown): Record<string, unknown> {
  const flat: Members = {};
  const texts = new Map<string, string>();
  const stepText = (key: string): string => {
    let text = texts.get(key);
    if (text === undefined) texts.set(key, (text = keyText(key, false)));
    return text;
  };

  const visit = (parent: Place | undefined, key: unknown, value: unknown, path: string): void => {
    if (typeof value !== "object" || value === null) return void (flat[path] = value);
    const place = { parent, key, value };
    if (Array.isArray(value)) {
      enter(place, value.length);
      if (value.length === 0) return void (flat[path] = []);
      for (let index = 0; index < value.length; index++)
        visit(place, index, value[index], `${path}[${index}]`);
      return;
    }
    // No path can create a "__proto__" key, so an object that has one stays whole.
    const keys = isPlain(value) && !owns(value, "__proto__") ? Object.keys(value) : [];
    if (keys.length === 0) return void (flat[path] = isPlain(value) ? copy(value) : value);
    enter(place, keys.length);
    for (const name of keys) {
      visit(
        place,
        name,
        (value as Members)[name],
        parent ? path + stepText(name) : keyText(name, true),
      );
    }
  };

  if (!isPlain(root) || Object.keys(root).length > 0) visit(undefined, undefined, root, "");
  return flat;
}

/** A place under construction. Entries may come in any order, so containers are made at the end. */
interface Branch {
  /** The first entry that reached it. */
  readonly path: string;
  value: unknown;
  children?: Map<string, Branch>;
  /** Whether some entry spells a child as an index. */
  isList?: boolean;
}

function refuse(code: ErrorCode, path: string, reason: string): PathError {
  return new PathError(code, `the entry for ${pathLabel(path)} ${reason}`, { path });
}

function insertEntry(root: Branch, path: string, value: unknown): void {
  let branch = root;
  for (const node of parse(path)) {
    if (!isKeyStep(node) || node.key === MISSING)
      throw refuse("INVALID_PATH", path, "must have only plain keys");
    if (branch.value !== MISSING)
      throw refuse("NOT_A_CONTAINER", path, `lies inside that for ${pathLabel(branch.path)}`);
    const key = String(node.key);
    if (refuseKey({}, key)) throw refuse("FORBIDDEN_KEY", path, "would reach a prototype");
    branch.isList ||= typeof (node.kind === "attr" ? node.newKey() : node.key) === "number";
    const children = (branch.children ??= new Map<string, Branch>());
    branch = children.get(key) ?? { path, value: MISSING };
    children.set(key, branch);
  }
  if (branch.children)
    throw refuse("NOT_A_CONTAINER", path, `would replace that for ${pathLabel(branch.path)}`);
  if (branch.value !== MISSING)
    throw refuse("AMBIGUOUS", path, `names the same place as ${pathLabel(branch.path)}`);
  branch.value = value;
}

function build({ value, children, isList }: Branch): unknown {
  if (!children) return isPlain(value) || Array.isArray(value) ? copy(value) : value;
  const container = isList ? new Array<unknown>(children.size).fill(undefined) : {};
  for (const [key, branch] of children) {
    const index = toInteger(key) ?? -1;
    if (!Array.isArray(container)) define(container, key, build(branch));
    else if (index >= 0 && index < children.size) container[index] = build(branch);
    else
      throw refuse(
        "INVALID_INDEX",
        branch.path,
        `does not fit an array of ${children.size} without gaps`,
      );
  }
  return container;
}

/** The value that `flatten` took apart. Entries that contradict each other are refused. */
export function unflatten(flat: Readonly<Record<string, unknown>>): unknown {
  if (!isOrdinary(flat)) {
    throw new PathError(
      "NOT_A_CONTAINER",
      `expected an object, but got a value of type ${describe(flat)}`,
    );
  }
  const root: Branch = { path: "", value: MISSING };
  for (const path of Object.keys(flat)) insertEntry(root, path, flat[path]);
  return root.children || root.value !== MISSING ? build(root) : {};
}
