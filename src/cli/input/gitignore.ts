// The `.gitignore` files that hold in a folder.
import ignore, { type Ignore } from "ignore";
import { existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { gitRootOf, isWithin } from "./boundary.js";
import { depthGuard } from "./ignore-patterns.js";

/** The patterns of one file, and the way from its folder to the folder at hand. */
interface Layer {
  readonly patterns: Ignore;
  readonly prefix: string;
  /** Throws for a path that the patterns would take too long to match. */
  readonly guard: (path: string) => void;
}

const noPatterns = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });

/** Like git, it reads no such file through a symbolic link. */
function layersIn(file: string): Layer[] {
  const text = textOf(file);
  if (text === undefined) return [];
  return [
    { patterns: noPatterns().add(text), prefix: "", guard: depthGuard(text, relative(".", file)) },
  ];
}

function textOf(file: string): string | undefined {
  return existsSync(file) && lstatSync(file).isFile() ? readFileSync(file, "utf8") : undefined;
}

/** In a submodule or a linked worktree, `.git` is a file that names the real folder. */
function excludeFileOf(root: string): string {
  const link = /^gitdir: *(.*)/.exec(textOf(join(root, ".git")) ?? "")?.[1];
  const own = resolve(root, link?.trim() ?? ".git");
  return resolve(own, textOf(join(own, "commondir"))?.trim() ?? ".", "info/exclude");
}

/** What git ignores in one folder. */
export class GitIgnore {
  private constructor(
    /** The innermost first. */
    private readonly layers: readonly Layer[],
    /** Whether the folder is part of a git repository. */
    readonly isInRepository: boolean,
  ) {}

  /** Reads what holds for a folder from above it, up to the repository's root or the working folder. */
  static above(folder: string): GitIgnore {
    const target = realpathSync(folder);
    const root = gitRootOf(target);
    let at = root ?? (isWithin(".", target) ? process.cwd() : target);
    let rules = new GitIgnore(root ? layersIn(excludeFileOf(root)) : [], root !== undefined);
    for (const name of relative(at, target).split(sep).filter(Boolean)) {
      rules = rules.withFileIn(at).enter(name);
      at = join(at, name);
    }
    return rules;
  }

  /** Adds this folder's own `.gitignore`. */
  withFileIn(folder: string): GitIgnore {
    return new GitIgnore(
      [...layersIn(join(folder, ".gitignore")), ...this.layers],
      this.isInRepository,
    );
  }

  /** Whether an entry of this folder is ignored. A folder's name ends in `/`. */
  ignores(name: string): boolean {
    for (const { patterns, prefix, guard } of this.layers) {
      guard(prefix + name);
      const { ignored, unignored } = patterns.test(prefix + name);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Returns the rules for a subfolder that is walked, even if some layer ignores it. */
  enter(name: string): GitIgnore {
    const layers = this.layers.map(({ patterns, prefix: outer, guard }) => {
      const prefix = `${outer}${name}/`;
      guard(prefix);
      if (!patterns.ignores(prefix)) return { patterns, prefix, guard };
      // The layer would go on to ignore all that is in the folder.
      const exception = `!/${prefix.replace(/[\\*?[\]]/g, "\\$&")}`;
      return { patterns: noPatterns().add(patterns).add(exception), prefix, guard };
    });
    return new GitIgnore(layers, this.isInRepository);
  }
}
