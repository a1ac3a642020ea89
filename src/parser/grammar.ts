import { EmbeddedActionsParser, type IOrAlt, type IToken } from "chevrotain";
import type { Condition, Operand, Operator } from "../evaluator/conditions.js";
import { attr, Literal } from "../evaluator/nodes.js";
import { Descend, Wildcard } from "../evaluator/selectors.js";
import type { PathNode } from "../evaluator/steps.js";
import { unquote } from "../lexer/quoting.js";
import * as t from "../lexer/tokens.js";
import { Builder, constant, index, join, members, plainName } from "./builder.js";

/**
 * The grammar of path text. Chevrotain first runs each rule on dummy tokens to record it, so
 * whatever can throw or needs real nodes is wrapped in ACTION.
 */
export class PathParser extends EmbeddedActionsParser {
  /** The checks and counts of the parse that is under way. */
  builder: Builder = new Builder("");

  // Chevrotain's advice for hot rules: make their alternatives once, not on each call.
  #heads: IOrAlt<PathNode[]>[] | undefined;
  #steps: IOrAlt<PathNode[]>[] | undefined;

  /** Validation is slow, so only the tests ask for it. */
  constructor(validate: boolean) {
    super(t.vocabulary, { maxLookahead: 1, skipValidations: !validate });
    this.performSelfAnalysis();
  }

  readonly path = this.RULE("path", (): PathNode[] => {
    const nodes = this.OR(
      (this.#heads ??= [
        { ALT: () => members(this.CONSUME(t.Names).image) },
        { ALT: () => [plainName(this.CONSUME(t.Name).image)] },
        { ALT: () => [new Literal(unquote(this.CONSUME(t.Quoted).image))] },
        { ALT: () => [this.SUBRULE(this.integer)] },
        { ALT: () => [this.SUBRULE(this.selector)] },
        { ALT: () => this.SUBRULE(this.step) },
      ]),
    );
    this.MANY(() => this.#append(nodes, this.SUBRULE2(this.step)));
    if (!this.RECORDING_PHASE) this.builder.count(nodes.length);
    return nodes;
  });

  private readonly step = this.RULE("step", (): PathNode[] =>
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
    return this.OR<PathNode[]>([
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

  private readonly integer = this.RULE("integer", (): PathNode => {
    const token = this.CONSUME(t.Integer);
    return this.ACTION(() => this.builder.integer(token, this.LA(1), this.LA(2)));
  });

  private readonly selector = this.RULE("selector", (): PathNode =>
    this.OR<PathNode>([
      { ALT: () => this.CONSUME(t.Star) && new Wildcard() },
      { ALT: () => this.CONSUME(t.Stars) && new Descend() },
    ]),
  );

  private readonly bracket = this.RULE("bracket", (): PathNode => {
    const open = this.#open(this.CONSUME(t.Open));
    const head = this.LA(1);
    const inner = this.SUBRULE(this.path);
    this.#close(this.CONSUME(t.Close));
    return this.ACTION(() => this.builder.item(open, head, inner));
  });

  private readonly filter = this.RULE("filter", (): PathNode => {
    const open = this.#open(this.CONSUME(t.OpenFilter));
    this.ACTION(() => this.builder.beginFilter());
    const condition = this.SUBRULE(this.either);
    this.#close(this.CONSUME(t.Close));
    return this.ACTION(() => this.builder.endFilter(open, condition));
  });

  private readonly either = this.RULE("either", (): Condition => {
    const parts: Condition[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Or, DEF: () => parts.push(this.SUBRULE(this.both)) });
    return this.ACTION(() => join("||", parts));
  });

  private readonly both = this.RULE("both", (): Condition => {
    const parts: Condition[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.And, DEF: () => parts.push(this.SUBRULE(this.test)) });
    return this.ACTION(() => join("&&", parts));
  });

  private readonly test = this.RULE("test", (): Condition =>
    this.OR([
      { ALT: () => this.SUBRULE(this.negation) },
      { ALT: () => this.SUBRULE(this.group) },
      { ALT: () => this.SUBRULE(this.comparison) },
    ]),
  );

  private readonly negation = this.RULE("negation", (): Condition => {
    const not = this.#open(this.CONSUME(t.Not));
    const part = this.OR([
      { ALT: () => this.SUBRULE(this.negation) },
      { ALT: () => this.SUBRULE(this.group) },
      {
        ALT: () => {
          const operand = this.SUBRULE(this.operand);
          return this.ACTION(() => this.builder.exists(not, operand));
        },
      },
    ]);
    this.#close(not);
    return { op: "!", part };
  });

  private readonly group = this.RULE("group", (): Condition => {
    this.#open(this.CONSUME(t.OpenGroup));
    const condition = this.SUBRULE(this.either);
    this.#close(this.CONSUME(t.CloseGroup));
    return condition;
  });

  private readonly comparison = this.RULE("comparison", (): Condition => {
    const start = this.LA(1);
    const left = this.SUBRULE(this.operand);
    const compared = this.OPTION(() => {
      const operator = this.CONSUME(t.Comparator);
      const right = this.SUBRULE2(this.operand);
      return this.ACTION(() =>
        this.builder.compare(start, operator.image as Operator, left, right),
      );
    });
    return this.ACTION(() => compared ?? this.builder.exists(start, left));
  });

  private readonly operand = this.RULE("operand", (): Operand =>
    this.OR([
      { ALT: () => this.SUBRULE(this.reference) },
      { ALT: () => constant(unquote(this.CONSUME(t.Quoted).image)) },
      {
        ALT: () => {
          const token = this.OR2([
            { ALT: () => this.CONSUME(t.Decimal) },
            { ALT: () => this.CONSUME(t.Keyword) },
          ]);
          return this.ACTION(() => this.builder.scalar(token));
        },
      },
    ]),
  );

  private readonly reference = this.RULE("reference", (): Operand => {
    const start = this.LA(1);
    const nodes: PathNode[] = [];
    this.OR([
      { ALT: () => void this.CONSUME(t.At) },
      { ALT: () => void nodes.push(this.builder.word(this.CONSUME(t.Word).image)) },
      { ALT: () => this.#append(nodes, this.SUBRULE(this.step)) },
    ]);
    this.MANY(() => this.#append(nodes, this.SUBRULE2(this.step)));
    return this.ACTION(() => this.builder.reference(start, nodes));
  });

  #append(nodes: PathNode[], more: PathNode[]): void {
    if (!this.RECORDING_PHASE) for (const node of more) nodes.push(node);
  }

  #open(token: IToken): IToken {
    this.ACTION(() => this.builder.nest(token, 1));
    return token;
  }

  #close(token: IToken): void {
    this.ACTION(() => this.builder.nest(token, -1));
  }
}
