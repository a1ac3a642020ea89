import type { IOrAlt, IToken } from "chevrotain";
import type { Condition, Constant, List, Operand } from "../evaluator/index.js";
import type { PathNode, PathOperand } from "../evaluator/index.js";
import * as t from "../lexer/tokens.js";
import { join } from "./builder.js";
import type { Argument } from "./calls.js";
import { PathParser } from "./grammar.js";

/** The whole grammar: that of paths, and the rules of a filter's condition. */
export class FilterParser extends PathParser {
  // As in `PathParser`, the alternatives of hot rules are made once.
  #tests: IOrAlt<Condition>[] | undefined;
  #operands: IOrAlt<Operand>[] | undefined;
  #constants: IOrAlt<IToken>[] | undefined;

  protected override filter = this.OVERRIDE_RULE("filter", (): PathNode => {
    const open = this.open(this.CONSUME(t.OpenFilter));
    this.ACTION(() => this.builder.beginFilter(open));
    const condition = this.SUBRULE(this.condition);
    this.close(this.CONSUME(t.Close));
    return this.ACTION(() => this.builder.endFilter(open, condition));
  });

  readonly condition = this.RULE("condition", (): Condition => {
    const parts: Condition[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Or, DEF: () => parts.push(this.SUBRULE(this.conjunction)) });
    return this.ACTION(() => join("||", parts));
  });

  private readonly conjunction = this.RULE("conjunction", (): Condition => {
    const parts: Condition[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.And, DEF: () => parts.push(this.SUBRULE(this.test)) });
    return this.ACTION(() => join("&&", parts));
  });

  private readonly test = this.RULE("test", (): Condition =>
    this.OR(
      (this.#tests ??= [
        { ALT: () => this.SUBRULE(this.negation) },
        { ALT: () => this.SUBRULE(this.group) },
        { ALT: () => this.SUBRULE(this.comparison) },
      ]),
    ),
  );

  private readonly negation = this.RULE("negation", (): Condition => {
    const not = this.open(this.CONSUME(t.Not));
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
    this.close(not);
    return { op: "!", part };
  });

  private readonly group = this.RULE("group", (): Condition => {
    this.open(this.CONSUME(t.OpenGroup));
    const condition = this.SUBRULE(this.condition);
    this.close(this.CONSUME(t.CloseGroup));
    return condition;
  });

  private readonly comparison = this.RULE("comparison", (): Condition => {
    const start = this.LA(1);
    const left = this.SUBRULE(this.operand);
    const compared = this.OPTION(() =>
      this.OR([
        {
          ALT: () => {
            const operator = this.CONSUME(t.Comparator);
            const right = this.SUBRULE2(this.operand);
            return this.ACTION(() => this.builder.compare(start, operator, left, right));
          },
        },
        {
          ALT: () => {
            this.CONSUME(t.In);
            const right = this.SUBRULE(this.collection);
            return this.ACTION(() => this.builder.membership(start, left, right));
          },
        },
      ]),
    );
    return this.ACTION(() => compared ?? this.builder.exists(start, left));
  });

  private readonly collection = this.RULE("collection", (): PathOperand | List =>
    this.OR([
      { ALT: () => this.SUBRULE(this.list) },
      { ALT: () => this.SUBRULE(this.reference) },
      { ALT: () => this.SUBRULE(this.call) },
    ]),
  );

  private readonly list = this.RULE("list", (): List => {
    const values = new Set<Constant>();
    this.CONSUME(t.OpenList);
    this.OPTION(() =>
      this.AT_LEAST_ONE_SEP({ SEP: t.Comma, DEF: () => values.add(this.SUBRULE(this.constant)) }),
    );
    this.CONSUME(t.Close);
    return { from: "list", values };
  });

  readonly operand = this.RULE("operand", (): Operand =>
    this.OR(
      (this.#operands ??= [
        { ALT: () => this.SUBRULE(this.reference) },
        { ALT: () => this.SUBRULE(this.call) },
        { ALT: (): Operand => ({ from: "constant", value: this.SUBRULE(this.constant) }) },
      ]),
    ),
  );

  private readonly constant = this.RULE("constant", (): Constant => {
    const token = this.OR(
      (this.#constants ??= [
        { ALT: () => this.CONSUME(t.Quoted) },
        { ALT: () => this.CONSUME(t.Decimal) },
        { ALT: () => this.CONSUME(t.Keyword) },
      ]),
    );
    return this.ACTION(() => this.builder.constant(token));
  });

  private readonly call = this.RULE("call", (): PathOperand => {
    const open = this.open(this.CONSUME(t.OpenCall));
    const given: Argument[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      DEF: () => given.push({ start: this.LA(1), operand: this.SUBRULE(this.operand) }),
    });
    this.close(this.CONSUME(t.CloseCall));
    const nodes: PathNode[] = [];
    this.MANY(() => this.append(nodes, this.SUBRULE(this.step)));
    return this.ACTION(() => this.builder.call(open, given, nodes));
  });

  private readonly reference = this.RULE("reference", (): PathOperand => {
    const start = this.LA(1);
    const nodes: PathNode[] = [];
    this.OR([
      { ALT: () => void this.CONSUME(t.At) },
      { ALT: () => void nodes.push(this.builder.word(this.CONSUME(t.Word).image)) },
      { ALT: () => this.append(nodes, this.SUBRULE(this.step)) },
    ]);
    this.MANY(() => this.append(nodes, this.SUBRULE2(this.step)));
    return this.ACTION(() => this.builder.reference(start, nodes));
  });
}
