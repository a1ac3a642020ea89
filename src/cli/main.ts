// The commands and their flags. Each command's code is imported only when it runs.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { FORMAT_NAMES } from "../document/formats.js";
import { printable } from "../errors.js";
import { addRegExpFunctions } from "../functions/regexp.js";
import { notARepair, REPAIRS } from "../repair-ids.js";
import { withFilesMarked } from "./hook.js";
import { sameArguments } from "./same-arguments.js";
import { Exit, Session, type Streams } from "./session.js";

const PATH = "a path, such as 'servers[0].port'";

/** The last argument of most commands. */
const FILES = ["[files...]", "files or glob patterns; none, or -, is standard input"] as const;

const PLACES = [
  "[files...]",
  "files, folders or glob patterns; none, or -, is standard input",
] as const;

function documentChoice(text: string): number | "all" {
  if (text === "all") return text;
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number from 0, or all.");
}

function warningLimit(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number from 0.");
}

const appended = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function repairIds(id: string, earlier: string[] = []): string[] {
  const mistake = notARepair(id);
  if (mistake) throw new InvalidArgumentError(mistake.reason);
  return [...earlier, id];
}

/** Adds the flags of `InputOptions` that reading needs. */
function withInput(command: Command): Command {
  const format = new Option("--format <name>", "the format, if the file's name does not say");
  return command
    .addOption(format.choices([...FORMAT_NAMES, "jsonl"]))
    .option("--doc <n>", "which document of a YAML stream, from 0, or all", documentChoice)
    .option("--where <condition>", "only the documents or records that meet a condition");
}

/** Adds the flags of `EditingOptions`. */
function withEditing(command: Command): Command {
  const aliases = new Option(
    "--aliases <choice>",
    "whether an edit through a YAML alias changes the anchor or a copy",
  );
  command
    .option("-w, --write", "save the result instead of printing it")
    .option("-d, --diff", "print a unified diff instead of the result");
  return withInput(command).addOption(aliases.choices(["shared", "local"]));
}

/** Adds the flags of `PlanOptions`. */
function withSources(
  command: Command,
  schemas = "a JSON Schema or its URL, a module that exports a validator",
): Command {
  return command
    .option("-s, --schema <file>", `${schemas}, or none; without it, each file's own`)
    .option(
      "--ref <[uri=]file>",
      "a local copy of a schema that is referred to; may be repeated",
      appended,
    )
    .option("--config <file>", "the config file; without it, the nearest pathmend.config.yaml")
    .option("--catalog <url or file>", "the catalog of schemas, or none; without it, SchemaStore's")
    .option("--allow-outside", "let the content of a repository lead to files outside it")
    .option("--fetch", "download the catalog and the schemas; without it, no request is made");
}

/** Adds the flags that say which issues are found, and which fixes they get. */
function withRepairs(command: Command): Command {
  return command
    .option(
      "--strict",
      "also report likely mistakes that an open schema lets in, and deprecated keys",
    )
    .option("--syntax", "look at the syntax only, which needs no schema")
    .option(
      "--remove",
      "let a schema of the catalog, or a remote one that a file names, remove keys too",
    )
    .option("--no-remove", "rule out every fix that drops a value")
    .option(
      "--skip <id>",
      "turn a repair off, and only report its issues; may be repeated",
      repairIds,
    );
}

/** Adds the flags that `check` and `fix` share. */
function withSchema(command: Command): Command {
  const reporter = new Option("--reporter <name>", "the form of the report");
  const hook = new Option("--hook", "as --skip-unknown; after it, a file's name is never a flag");
  const rule = new Option(
    "--rule <id>",
    "run only this rule and no schema, and count its matches; may be repeated",
  );
  withSources(command)
    .addOption(rule.argParser(appended).conflicts(["schema", "syntax"]))
    .option("--stdin-file <file>", "take standard input as the text of this file")
    .option("--skip-unknown", "pass over named files that have no schema, as in a folder")
    .addOption(hook.implies({ skipUnknown: true }));
  return withRepairs(command)
    .option("--max-warnings <n>", "fail if there are more warnings than this", warningLimit)
    .addOption(reporter.choices(["text", "json", "github", "sarif"]).default("text"));
}

/** Ends a command's help with examples, each given without the program's name. */
function helpWith(command: Command, examples: readonly string[]): Command {
  const lines = examples.map((example) => `  $ pathmend ${example}`);
  return command.addHelpText("after", ["\nExamples:", ...lines].join("\n"));
}

function repairList(): string {
  const width = Math.max(...Object.keys(REPAIRS).map(({ length }) => length));
  const lines = Object.entries(REPAIRS).map(([id, words]) => `  ${id.padEnd(width)}  ${words}`);
  return ["\nRepairs, for --skip:", ...lines].join("\n");
}

/** Each command's module. Its `run` takes the session, the arguments and the flags. */
const COMMANDS = {
  get: () => import("./commands/get.js"),
  set: () => import("./commands/set.js"),
  delete: () => import("./commands/delete.js"),
  paths: () => import("./commands/paths.js"),
  apply: () => import("./commands/apply.js"),
  diff: () => import("./commands/diff.js"),
  check: () => import("./commands/check.js"),
  schemas: () => import("./commands/schemas.js"),
  fix: () => import("./commands/fix.js"),
  lsp: () => import("./commands/lsp.js"),
};

/** The program, with every command declared. */
function createProgram(session: Session): Command {
  const { out, err } = session;
  const program = new Command("pathmend")
    .description(
      "Read, edit and repair JSON, YAML and TOML by path. An edit changes only the bytes that it must.",
    )
    .exitOverride()
    .enablePositionalOptions()
    .configureOutput({
      writeOut: (text) => out.write(text),
      writeErr: (text) => err.write(text),
      outputError: (text, write) => write(text.replace(/[^\n]+/g, printable)),
      getOutHelpWidth: () => out.columns,
      getErrHelpWidth: () => err.columns,
      getOutHasColors: () => out.colors.isColorSupported,
      getErrHasColors: () => err.colors.isColorSupported,
    })
    .configureHelp({ styleTitle: out.colors.bold })
    .showHelpAfterError("(add --help for the usage)")
    .version(manifest.version);

  helpWith(program, [
    "get 'servers[0].port' app.yaml",
    "set 'hosts[env].port' 8080 app.yaml --write",
    "delete 'jobs.*.legacy' --all '**/*.yml' --diff",
    "check . --fetch",
    "fix --schema app.schema.json app.yaml --diff",
  ]).addHelpText(
    "after",
    "\nExit codes: 0 success; 1 a place is missing, a fix is stale or issues remain;\n2 bad usage, bad syntax, or a failure to read or write.",
  );

  function declare(name: keyof typeof COMMANDS, description: string, examples: string[]): Command {
    const load: () => Promise<{ run(...args: unknown[]): Promise<void> }> = COMMANDS[name];
    const command = helpWith(program.command(name).description(description), examples);
    return command.action(async () => {
      const flags = command.opts<{ where?: string }>();
      const isEdit = command.options.some(({ long }) => long === "--write");
      const where =
        flags.where === undefined
          ? undefined
          : new (await import("./input/where.js")).DocumentFilter(flags.where, session, isEdit);
      const options = { ...flags, where, sameArguments: () => sameArguments(command) };
      await (await load()).run(session, ...command.processedArgs, options);
      if (where && !where.hasMatched) throw where.noMatchError();
    });
  }

  const get = declare("get", "print the value at a path", [
    "get version package.json",
    "get 'services[?@.name == \"api\"].port' app.yaml",
    "get 'jobs.*.image' ci.yml",
    "get user.id events.jsonl --default none",
    "get spec stack.yaml --where 'kind == \"Deployment\"' --output yaml",
    "get dependencies Cargo.toml --keys",
  ])
    .argument("<path>", PATH)
    .argument(...FILES)
    .option("--json", "print strings as JSON too")
    .option("--default <value>", "print this where the path is missing")
    .option("--keys", "print the keys of an object, or the indices of a list");
  const output = new Option("-o, --output <format>", "print each value in this format");
  withInput(get.addOption(output.choices(["json", "yaml", "toml"]).conflicts("json")));

  const set = declare("set", "assign a place", [
    "set server.port 8080 app.yaml --write",
    "set tls '{\"on\": true}' app.json --diff",
    "set 'jobs.*.retry' 2 --all ci.yml",
    "set tags last app.yaml --append",
    "set tls.cert cert.pem app.yaml --from-file",
    "set bucket '!Ref Logs' stack.yaml --raw",
    "set --string -- flags --verbose app.yaml",
  ])
    .argument("<path>", PATH)
    .argument("<value>", "JSON where that loses nothing, else text")
    .argument(...FILES)
    .option("--create", "add missing parents")
    .option("--all", "assign every match of the path")
    .option("--append", "add the value to the end of the list there, which may be new")
    .option("--from-file", "the value names a file, or - for standard input, that holds the text");
  set.addOption(
    set
      .createOption("--if-exists", "assign only places that exist; a missing one is no error")
      .conflicts("create"),
  );
  set.addOption(set.createOption("--string", "take the value as text").conflicts("json"));
  const raw = new Option("--raw", "take the value as text in the file's own syntax");
  set.addOption(raw.conflicts(["string", "json"]));
  withEditing(set.option("--json", "take the value as JSON"));

  const remove = declare("delete", "remove a place", [
    "delete scripts.old package.json --write",
    "delete '**.legacy' --all --prune --if-exists 'conf/*.yaml' --diff",
  ])
    .argument("<path>", PATH)
    .argument(...FILES)
    .option("--all", "remove every match of the path")
    .option("--prune", "also remove the parents that this empties")
    .option("--if-exists", "a missing place is no error");
  withEditing(remove);

  const paths = declare("paths", "list each leaf's path and value", [
    "paths app.yaml | grep port",
  ]).argument(...FILES);
  withInput(paths);

  const apply = declare("apply", "apply a fix file, a JSON Patch or an override file", [
    "apply upgrade.fixes.json 'sites/*.yaml' --write",
    "apply patch.json app.json --diff",
    "apply --merge overrides.yaml app.yaml",
  ])
    .argument("<fixes>", "a fix file, an RFC 6902 patch, or with --merge the overrides")
    .argument(...FILES)
    .option("--partial", "keep the fixes that apply, even if others do not");
  const merge = new Option("--merge", "merge the file's values, by RFC 7386; null deletes a key");
  withEditing(apply.addOption(merge.conflicts("partial")));

  const diff = declare("diff", "print the fixes between two files", [
    "diff old.yaml new.yaml > upgrade.fixes.json",
    "diff old.json new.json --patch",
  ])
    .argument("<before>", "a file, or - for standard input")
    .argument("<after>", "likewise")
    .option("--patch", "print an RFC 6902 patch instead");
  withInput(diff);

  const check = declare("check", "list what a schema or a rule finds wrong", [
    "check . --fetch",
    "check . --accept",
    "check . --rule needs-a-job",
    "check --schema app.schema.json app.yaml",
    "check 'conf/**/*.yaml' --reporter github",
    "check --schema schema.js app.json --reporter json",
  ]).argument(...PLACES);
  withInput(
    withSchema(check).option(
      "--accept",
      "save the issues in the config as allowed, and drop the stale entries",
    ),
  );

  const fix = declare("fix", "repair what a schema or a rule finds wrong", [
    "fix . --write",
    "fix . --interactive --write",
    "fix --schema app.schema.json app.yaml --diff",
    "fix 'conf/**/*.yaml' --unsafe --write",
    "fix app.yaml --diff --save app.fixes.json",
  ]).argument(...PLACES);
  const interactive = new Option("-i, --interactive", "ask about each unsafe fix and each choice");
  withSchema(fix)
    .addOption(interactive.conflicts(["unsafe", "save", "stdinFile", "hook"]))
    .option("--unsafe", "also apply the fixes that guess or drop data")
    .option("--save <file>", "write the fixes to a fix file, for apply");
  withEditing(fix).addHelpText("after", repairList);

  const schemas = declare("schemas", "list each file's schema, and why it was chosen", [
    "schemas .github",
    "schemas --vendor --fetch",
  ]).argument("[paths...]", "files, folders or glob patterns; none is the working folder");
  withInput(
    withSources(schemas).option(
      "--vendor",
      "save the remote schemas into the repository, with a lock file",
    ),
  );

  const lsp = declare("lsp", "run as a language server, for an editor", [
    "lsp --stdio",
    "lsp --stdio --fetch",
  ])
    .requiredOption("--stdio", "talk to the editor on standard input and output")
    // VS Code adds this flag, and the protocol's library reads it.
    .addOption(new Option("--clientProcessId <id>").hideHelp());
  withRepairs(withSources(lsp, "a JSON Schema or its URL"));

  return program;
}

/** Runs one command line, without the program's name, and returns the exit code. */
export async function main(argv: readonly string[], streams: Streams): Promise<number> {
  addRegExpFunctions();
  const session = new Session(streams);
  try {
    await createProgram(session).parseAsync(withFilesMarked(argv), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) session.report(error);
    else if (error.exitCode !== 0) session.fail(Exit.trouble);
  }
  return session.end();
}
