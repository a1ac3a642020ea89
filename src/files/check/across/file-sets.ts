// The files that the rules' `across` name. Each is read once, and each set of them is indexed once.
import { formatOfFile } from "../../../document/formats.js";
import { printable } from "../../../errors.js";
import { folderMatcher, nameMatcher } from "../../../globs.js";
import type { CompiledRule } from "../../../rules/compile.js";
import { DocumentSet, type SetDocument, type SetView } from "../../../rules/document-set.js";
import type { Config } from "../../config/read.js";
import { failureOf } from "../../failure.js";
import type { FileAccess } from "../../file-access.js";
import type { InputDocument, InputFile } from "../../read/input-document.js";
import type { InputOptions } from "../../read/parse.js";
import { readSetFile, type SetFile } from "./set-file.js";

/** A file that the caller has named, and the text that stands in for what is on disk. */
interface Supplied {
  readonly input: InputFile;
  readonly bytes: Uint8Array | undefined;
  readonly format: InputOptions["format"];
}

/** The files of one list of globs, by their identities. */
interface Loaded {
  readonly set: DocumentSet;
  readonly members: ReadonlyMap<string, SetFile>;
  /** Those that could not be read. */
  readonly unread: readonly SetFile[];
}

/** The files that some set takes, and the folders that could not be searched for more. */
interface Listing {
  readonly found: readonly InputFile[];
  readonly closed: readonly SetFile[];
}

const globsOf = ({ source }: CompiledRule): string[] => [source.across ?? []].flat();

/** What the rules of a config see of other files. It changes only by `supply` and `refresh`. */
export class FileSets {
  /** The folder that is searched. */
  folder: string;
  readonly #rules: readonly CompiledRule[];
  readonly #tests: ReadonlyMap<CompiledRule, (path: string) => boolean>;
  readonly #supplied = new Map<string, Supplied>();
  readonly #files = new Map<string, Promise<SetFile>>();
  readonly #sets = new Map<string, Promise<Loaded>>();
  #listed: Promise<Listing> | undefined;

  constructor(
    private readonly files: FileAccess,
    private readonly config: Config,
    private readonly isConfig: (file: string) => boolean,
    private readonly warn: (line: string) => void,
  ) {
    this.folder = files.pathOf(files.urlOf(".", config.file)) || ".";
    this.#rules = config.rules.filter(({ across }) => across);
    // As in a folder, a file of no known format needs a glob that spells the end of its name.
    const testOf = (rule: CompiledRule): ((path: string) => boolean) => {
      const isSpelled = nameMatcher(globsOf(rule));
      return (path) => rule.across!(path) && (!!formatOfFile(path) || isSpelled(path));
    };
    this.#tests = new Map(this.#rules.map((rule) => [rule, testOf(rule)]));
  }

  /** Whether some set takes a file. Standard input counts as one more file of each. */
  takes({ file }: InputFile, rules: readonly CompiledRule[] = this.#rules): boolean {
    if (file === undefined) return true;
    const path = this.config.pathOf(file);
    return rules.some((rule) => this.#tests.get(rule)!(path)) && !this.isConfig(file);
  }

  /** Adds a file that a search might leave out. With `bytes`, it has that text and is not read. */
  supply(input: InputFile, bytes?: Uint8Array, format?: InputOptions["format"]): void {
    const identity = this.#identityOf(input);
    this.#supplied.set(identity, { input, bytes, format });
    this.#files.delete(identity);
    this.#sets.clear();
  }

  /** Takes note that a file was changed, added or removed. Only that one is read again. */
  refresh(file: string): void {
    const identity = this.#identityOf({ name: file, file });
    this.#supplied.delete(identity);
    this.#files.delete(identity);
    this.#sets.clear();
    this.#listed = undefined;
  }

  /** Reads the set of a rule now, unless that has been done. */
  load(rule: CompiledRule): Promise<Loaded> {
    const key = JSON.stringify(globsOf(rule));
    if (!this.#sets.has(key)) this.#sets.set(key, this.#read(rule));
    return this.#sets.get(key)!;
  }

  /** A rule's set, as it is seen from a document. */
  async viewFor(rule: CompiledRule, { input, extent, error }: InputDocument): Promise<SetView> {
    const { set, members, unread } = await this.load(rule);
    const copy = members.get(this.#identityOf(input));
    // If the checked file is one document and now parses, its unreadable copy in the set does not matter.
    const blocking = unread.find((each) => each !== copy || extent.kind !== "file" || error);
    return {
      set,
      file: input.file && this.config.pathOf(input.file),
      isMember: this.takes(input, [rule]),
      own: copy?.documents.get(extent.number),
      unread: blocking?.failure!.location!.file,
    };
  }

  /** A file that has two names, through a link, is one file. */
  #identityOf({ file }: InputFile): string {
    return file === undefined ? "" : this.files.realPath(file);
  }

  async #list(): Promise<Listing> {
    const { ignores, pathOf } = this.config;
    const mayHold = folderMatcher(this.#rules.map(globsOf));
    const closed: SetFile[] = [];
    const files = await this.files.list(this.folder, {
      wantsFile: (file) => this.takes({ name: file, file }) && !ignores(pathOf(file)),
      wantsFolder: (folder) => mayHold(pathOf(folder)) && !ignores(pathOf(folder)),
      onError: (error) => closed.push({ documents: new Map(), failure: failureOf(error) }),
    });
    return { found: files.map((file) => ({ name: file, file })), closed };
  }

  async #read(rule: CompiledRule): Promise<Loaded> {
    const { found, closed } = await (this.#listed ??= this.#list());
    const inputs = [...found, ...Array.from(this.#supplied.values(), ({ input }) => input)]
      .filter((input) => this.takes(input, [rule]))
      .map((input) => ({ input, path: input.file && this.config.pathOf(input.file) }))
      .sort(({ path: a }, { path: b }) => (b === undefined || a! < b ? -1 : 1));
    const [members, byPath] = [new Map<string, SetFile>(), new Map<string, SetDocument[]>()];
    for (const { input, path = input.name } of inputs) {
      const identity = this.#identityOf(input);
      const { bytes, format } = this.#supplied.get(identity) ?? {};
      const read = (): Uint8Array => bytes ?? this.files.read(input.file!);
      if (!this.#files.has(identity))
        this.#files.set(identity, readSetFile(input, path, read, format));
      const member = await this.#files.get(identity)!;
      members.set(identity, member);
      byPath.set(path, [...member.documents.values()]);
    }
    const unread = [...members.values()].filter(({ failure }) => failure).concat(closed);
    this.#warnOf(rule, members.size, unread);
    return { set: new DocumentSet(byPath), members, unread };
  }

  #warnOf(rule: CompiledRule, size: number, unread: readonly SetFile[]): void {
    const globs = globsOf(rule).join(", ");
    const warn = (where: unknown, words: string): void =>
      this.warn(printable(`${where}: warning: ${words}`));
    if (size === 0) warn(this.config.file, `no file matches across: ${globs}`);
    if (unread.length === 0) return;
    const { location, message } = unread[0]!.failure!;
    const more = unread.length > 1 ? `, nor can ${unread.length - 1} more` : "";
    warn(
      location,
      `cannot be read (${message.split("\n")[0]})${more}, so the rules across ${globs} may be wrong and make no fixes; mend it, or leave it out with a ! glob`,
    );
  }
}
