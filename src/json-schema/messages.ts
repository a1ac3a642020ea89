// Messages that put a part of a schema into its author's words.
import type { TextPattern } from "../regexp/bounded.js";
import { either, listOf, show } from "../validation/messages.js";
import type { Shape } from "../validation/shape.js";
import type { Subschema } from "./subschema.js";

/** The most characters of a description that a message shows. */
const MAX_PROSE = 160;
/** A longer expression is left out of a message that has words for it. */
const MAX_EXPRESSION = 40;

/** The first paragraph of a description, on one line. */
function summaryOf(description: string = ""): string {
  const [paragraph = ""] = description
    .trim()
    .slice(0, 2 * MAX_PROSE)
    .split(/\n\s*(?:\n|https?:)/);
  const line = paragraph.replace(/\s+/g, " ").replace(/\.$/, "");
  return line.length > MAX_PROSE ? `${line.slice(0, MAX_PROSE).replace(/ \S*$/, "")}…` : line;
}

/** Says what a pattern wants, by the first description and the first example that some nodes have. */
export function patternMessage(
  text: string,
  regExp: TextPattern,
  nodes: readonly Pick<Shape, "description" | "examples" | "default">[],
): string {
  const summary = nodes.map(({ description }) => summaryOf(description)).find(Boolean);
  const example = nodes
    .flatMap((node) => [...(node.examples ?? []), node.default])
    .find((each) => typeof each === "string" && each !== "" && regExp.test(each));
  const isShown = text.length <= MAX_EXPRESSION || !(summary || example);
  return [
    isShown ? `must match pattern "${text}"` : "must match the schema's pattern",
    example ? `, as ${show(example)} does` : "",
    summary ? ` (${summary})` : "",
  ].join("");
}

/** What tells one branch of a union from another, for a reader of the schema or its manual. */
function formName({ keywords }: Subschema): string | undefined {
  const { title, references, description, required, type, pattern, format } = keywords;
  const name = summaryOf(title) || references?.[0]?.uri.split(/[#/]/).at(-1);
  const values = keywords.const ?? keywords.enum;
  if (name) return name;
  if (required?.length) return `with ${required.join(" and ")}`;
  if (values) return listOf(values.map(show));
  if (pattern ?? format) return pattern ? `pattern "${pattern.text}"` : `format ${format}`;
  return summaryOf(description) || (type && either(type));
}

/** Says which branches of a `oneOf` a value matches. `passing` has their indices. */
export function severalFormsMessage(
  options: readonly Subschema[],
  passing: readonly number[],
): string {
  const forms = passing.map((index) => {
    const name = formName(options[index]!);
    return `form ${index + 1}${name ? ` (${name})` : ""}`;
  });
  const listed = forms.length === 2 ? forms.join(" and ") : listOf(forms);
  return `must match only one of the allowed forms, but matches ${listed}`;
}
