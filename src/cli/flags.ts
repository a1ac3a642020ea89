// The arguments and flags that commands share.
import { InvalidArgumentError, Option, type Command } from "commander";
import { FORMAT_NAMES } from "../document/formats.js";

/** The last argument of most commands. */
export const FILES = [
  "[files...]",
  "files or glob patterns; none, or -, is standard input",
] as const;

function documentChoice(text: string): number | "all" {
  if (text === "all") return text;
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number from 0, or all.");
}

/** Adds the flags of `InputOptions` that reading needs. */
export function withInput(command: Command): Command {
  const format = new Option("--format <name>", "the format, if the file's name does not say");
  return command
    .addOption(format.choices([...FORMAT_NAMES, "jsonl"]))
    .option("--doc <n>", "which document of a YAML stream, from 0, or all", documentChoice);
}

/** Adds the flags of `EditingOptions`. */
export function withEditing(command: Command): Command {
  const aliases = new Option(
    "--aliases <choice>",
    "whether an edit through a YAML alias changes the anchor or a copy",
  );
  command
    .option("-w, --write", "save the result instead of printing it")
    .option("-d, --diff", "print a unified diff instead of the result");
  return withInput(command).addOption(aliases.choices(["shared", "local"]));
}

/** Adds the flags of `SchemaOptions`, and the choice of a reporter. */
export function withSchema(command: Command): Command {
  const reporter = new Option("--reporter <name>", "the form of the report");
  return command
    .option(
      "-s, --schema <file>",
      "a JSON Schema, or a module that exports a validator; without it, the one that each file names",
    )
    .option(
      "--ref <[uri=]file>",
      "a local copy of a schema that is referred to; may be repeated",
      (ref, refs: string[] = []) => [...refs, ref],
    )
    .addOption(reporter.choices(["text", "json", "github"]).default("text"));
}

/** Ends a command's help with examples, each given without the program's name. */
export function helpWith(command: Command, examples: readonly string[]): Command {
  const lines = examples.map((example) => `  $ pathmend ${example}`);
  return command.addHelpText("after", ["\nExamples:", ...lines].join("\n"));
}
