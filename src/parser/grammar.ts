import { EmbeddedActionsParser, type IOrAlt, type IToken } from "chevrotain";
import { attr, Descend, Literal, Wildcard, type PathNode } from "../evaluator/index.js";
import { unquote } from "../lexer/quoting.js";
import * as t from "../lexer/tokens.js";
import { Builder, index, members, plainName } from "./builder.js";

/**
 * The grammar of path text, except for filters. Chevrotain first runs each rule on dummy tokens to
 * record it, so whatever can throw or needs real nodes is wrapped in ACTION.
 */
export class PathParser extends EmbeddedActionsParser {
  /** The checks and counts of the parse that is under way. */
  builder: Builder = new Builder("");

  // Chevrotain's advice for hot rules: make their alternatives once, not on each call.
  #heads: IOrAlt<PathNode[]>[] | undefined;
  #steps: IOrAlt<PathNode[]>[] | undefined;

  /** Validation is slow, so only the tests ask for it. Call `ready` before a parse. */
  constructor(validate: boolean) {
    super(t.vocabulary, { maxLookahead: 1, skipValidations: !validate });
  }

  /** Records the rules. The constructor cannot, because a subclass adds its own afterwards. */
  ready(): this {
    this.performSelfAnalysis();
    return this;
  }

  readonly path = this.RULE("path", (): PathNode[] => {
    const nodes = this.OR(
      (this.#heads ??= [
        { ALT: () => members(this.CONSUME(t.Names).image) },
        { ALT: () => [plainName(this.CONSUME(t.Name).image)] },
        { ALT: () => [this.SUBRULE(this.literal)] },
        { ALT: () => [this.SUBRULE(this.selector)] },
        { ALT: () => this.SUBRULE(this.step) },
      ]),
    );
    this.MANY(() => this.append(nodes, this.SUBRULE2(this.step)));
    if (!this.RECORDING_PHASE) this.builder.count(nodes.length);
    return nodes;
  });

  protected readonly step = this.RULE("step", (): PathNode[] =>
    this.OR(
      (this.#steps ??= [
        { ALT: () => members(this.CONSUME(t.Members).image) },
        { ALT: () => [index(this.CONSUME(t.Index).image)] },
        { ALT: () => this.SUBRULE(this.dotted) },
        { ALT: () => [this.SUBRULE(this.bracket)] },
        { ALT: () => [this.SUBRULE(this.filter)] },
        { ALT: () => [this.builder.dotWord(this.CONSUME(t.DotWord))] },
      ]),
    ),
  );

  private readonly dotted = this.RULE("dotted", (): PathNode[] => {
    this.CONSUME(t.Dot);
    return this.OR([
      { ALT: () => members(this.CONSUME(t.Names).image) },
      { ALT: () => [plainName(this.CONSUME(t.Name).image)] },
      { ALT: () => [attr(this.CONSUME(t.Integer).image)] },
      { ALT: () => [this.builder.quotedName(this.CONSUME(t.Quoted))] },
      { ALT: () => [this.SUBRULE(this.selector)] },
      { ALT: () => [index(this.CONSUME(t.Index).image)] },
      { ALT: () => [this.SUBRULE(this.bracket)] },
      { ALT: () => [this.SUBRULE(this.filter)] },
    ]);
  });

  private readonly literal = this.RULE("literal", (): PathNode =>
    this.OR([
      { ALT: () => new Literal(unquote(this.CONSUME(t.Quoted).image)) },
      { ALT: () => this.integer(this.CONSUME(t.Integer)) },
    ]),
  );

  private readonly selector = this.RULE("selector", (): PathNode =>
    this.OR([
      { ALT: () => this.CONSUME(t.Star) && new Wildcard() },
      { ALT: () => this.CONSUME(t.Stars) && new Descend() },
    ]),
  );

  private readonly bracket = this.RULE("bracket", (): PathNode => {
    this.open(this.CONSUME(t.Open));
    const head = this.LA(1);
    const inner = this.SUBRULE(this.path);
    this.close(this.CONSUME(t.Close));
    return this.ACTION(() => this.builder.item(head, inner));
  });

  /** A placeholder: text with a `?` goes to `FilterParser`, which overrides this rule. */
  protected filter = this.RULE("filter", (): PathNode => this.CONSUME(t.OpenFilter) as never);

  private integer(token: IToken): PathNode {
    return this.ACTION(() => this.builder.integer(token, this.LA(1), this.LA(2)));
  }

  protected append(nodes: PathNode[], more: PathNode[]): void {
    if (!this.RECORDING_PHASE) for (const node of more) nodes.push(node);
  }

  protected open(token: IToken): IToken {
    this.ACTION(() => this.builder.nest(token, 1));
    return token;
  }

  protected close(token: IToken): void {
    this.ACTION(() => this.builder.nest(token, -1));
  }
}
