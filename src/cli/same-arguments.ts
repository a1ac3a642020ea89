// Restates what a run has looked at, so that the command that is suggested next can be pasted.
import type { Command, Option } from "commander";

/** The flags that say what to do with the issues, or where a text comes from, and not which issues there are. */
const LEFT_OUT =
  /^--(?:write|diff|unsafe|interactive|save|aliases|accept|reporter|max-warnings|fetch|hook|stdin-file)$/;
/** A word that needs no quotes in a shell, and is not taken for a flag. */
const PLAIN = /^[\w./][\w./:=@+-]*$/;
const MAX_LENGTH = 60;

/** Each use of a flag, with its value if it has one. */
function usesOf(command: Command, option: Option): string[][] {
  const flag = option.long!;
  const value = command.getOptionValue(option.attributeName()) as
    boolean | number | string | string[] | undefined;
  if (value === undefined || LEFT_OUT.test(flag)) return [];
  if (typeof value === "boolean") return value === option.negate ? [] : [[flag]];
  return [value].flat().map((one) => [flag, String(one)]);
}

/** The flags and files of `check` or `fix` that both take, or a placeholder if they are long or need quotes. */
export function sameArguments(command: Command): string {
  const uses = command.options.flatMap((option) => usesOf(command, option));
  const { stdinFile } = command.opts<{ stdinFile?: string }>();
  const files = stdinFile === undefined ? command.args : [stdinFile];
  const text = [...uses.flat(), ...files].join(" ");
  const values = [...uses.flatMap((use) => use.slice(1)), ...files];
  const fits = text.length <= MAX_LENGTH && values.every((value) => PLAIN.test(value));
  return fits ? text : "<same arguments>";
}
