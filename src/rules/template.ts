// The `${path}` references in a rule's message and in the values of its fixes.
import type { Place } from "../data/place.js";
import { describe, isPlain } from "../data/read.js";
import { copy } from "../data/values.js";
import { define } from "../data/write.js";
import { excerpt, PathError, PathSyntaxError } from "../errors.js";
import { MAX_ADDED_CHARACTERS, MAX_ADDED_VALUES } from "../limits.js";
import { splitTemplate } from "../tree/template.js";
import { type MatchScope, Unfixable } from "./match.js";
import { lookUp, parseReference, type Reference } from "./reference.js";

/** The plain text and the references of a string, in order. */
export type Template = readonly (string | Reference)[];

/** Parses a string. Throws `SYNTAX`, with a suggestion for the whole string. */
export function parseRuleTemplate(whole: string): Template {
  return splitTemplate(whole, (text, open) => {
    const instead = (insert: string, length: number): string =>
      whole.slice(0, open) + insert + whole.slice(open + length);
    // As in GitHub's ${{ github.ref }}.
    if (text.startsWith("{"))
      throw new PathSyntaxError("a plain ${ is written $${", whole, open, instead("$", 0));
    try {
      return parseReference(text);
    } catch (error) {
      if (!(error instanceof PathSyntaxError)) throw error;
      const { suggestion, offset, fault } = error;
      const mended = suggestion && instead(`\${${suggestion}`, text.length + 2);
      throw new PathSyntaxError(fault, whole, open + 2 + offset, mended);
    }
  });
}

/** A message. A reference without a value stays as it is written. */
export function renderMessage(template: Template, scope: MatchScope): string {
  const pieces = template.map((part) => {
    if (typeof part === "string") return part;
    try {
      const { value } = lookUp(part, scope);
      return Object(value) === value ? `the ${describe(value)}` : excerpt(String(value));
    } catch (error) {
      if (error instanceof Unfixable) return `\${${part.text}}`;
      throw error;
    }
  });
  return pieces.join("");
}

/** Fills in the values of the fixes of one validation, within a limit on their total size. */
export class ValueRenderer {
  /** The places whose values have been copied since this was last emptied. */
  readonly copied: Place[] = [];
  #values = MAX_ADDED_VALUES;
  #characters = MAX_ADDED_CHARACTERS;

  /** A string that is one reference takes the value's type. Throws `Unfixable`. */
  render(template: Template, scope: MatchScope): unknown {
    const pieces = template.map((part) => {
      if (typeof part === "string") return part;
      const found = lookUp(part, scope);
      if (template.length > 1 && Object(found.value) === found.value) {
        const what = `the ${describe(found.value)} at ${excerpt(part.text)}`;
        throw new Unfixable(`${what} cannot be part of a string`);
      }
      for (const place of found.sources) this.copied.push(place);
      return this.copyOf(found.value);
    });
    return pieces.length === 1 ? pieces[0] : pieces.map(String).join("");
  }

  /** A copy of a value, which counts against the limit. */
  copyOf(value: unknown): unknown {
    return this.#spend(copy(value));
  }

  #spend(value: unknown): unknown {
    this.#values--;
    if (typeof value === "string") this.#characters -= value.length;
    else if (isPlain(value) || Array.isArray(value))
      for (const inner of Object.values(value)) this.#spend(inner);
    if (this.#values >= 0 && this.#characters >= 0) return value;
    const limits = `${MAX_ADDED_VALUES} values or ${MAX_ADDED_CHARACTERS} characters`;
    throw new PathError("LIMIT_EXCEEDED", `the fixes of the rules copy more than ${limits}`);
  }
}

/** Makes a fix's value for one match. */
export type ValueMaker = (renderer: ValueRenderer, scope: MatchScope) => unknown;

/** Compiles a value. `parse` gets each string in it, with the keys to that string. */
export function compileValue(
  value: unknown,
  parse: (text: string, keys: (string | number)[]) => Template | undefined,
  keys: (string | number)[] = [],
): ValueMaker {
  if (typeof value === "string") {
    const template = parse(value, keys);
    return (renderer, scope) => renderer.render(template!, scope);
  }
  if (Array.isArray(value)) {
    const makers = value.map((element, index) => compileValue(element, parse, [...keys, index]));
    return (renderer, scope) => makers.map((make) => make(renderer, scope));
  }
  if (!isPlain(value)) return () => value;
  const makers = Object.entries(value).map(
    ([key, member]) => [key, compileValue(member, parse, [...keys, key])] as const,
  );
  return (renderer, scope) => {
    const object = {};
    for (const [key, make] of makers) define(object, key, make(renderer, scope));
    return object;
  };
}
