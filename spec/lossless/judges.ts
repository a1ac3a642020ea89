// What other parsers find in a text. Nothing here comes from pathmend.
import { createScanner, type Node as JsonNode, type ParseError, parseTree } from "jsonc-parser";
import { type AST, getStaticTOMLValue, parseTOML } from "toml-eslint-parser";
import { CST, isMap, isScalar, isSeq, Lexer, parseDocument } from "yaml";
import type { Syntax } from "./texts.js";

/** A text's data, with each scalar as it is written, tag and all; and the names in its comments. */
export interface Reading {
  readonly written: unknown;
  readonly comments: string[];
}

const namesIn = (comments: string[]): string[] => (comments.join(" ").match(/\w+/g) ?? []).sort();

function yaml(text: string): Reading {
  const { contents, errors } = parseDocument(text);
  if (errors[0]) throw errors[0];
  function written(node): unknown {
    if (isSeq(node)) return node.items.map(written);
    if (isMap(node))
      return Object.fromEntries(node.items.map(({ key, value }) => [String(key), written(value)]));
    const own = isScalar(node) ? text.slice(node.range![0], node.range![1]) : "";
    return node?.tag ? `${node.tag} ${own}` : own;
  }
  const comments = [...new Lexer().lex(text)].filter((token) => CST.tokenType(token) === "comment");
  return { written: written(contents), comments: namesIn(comments) };
}

function json(text: string): Reading {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors)!;
  if (errors[0]) throw new Error(`invalid JSON at ${errors[0].offset}`);
  function written({ type, children = [], offset, length }: JsonNode): unknown {
    if (type === "array") return children.map(written);
    if (type !== "object") return text.slice(offset, offset + length);
    return Object.fromEntries(
      children.map(({ children: pair }) => [pair![0].value, written(pair![1])]),
    );
  }
  const comments: string[] = [];
  for (const scanner = createScanner(text); scanner.getPosition() < text.length;) {
    scanner.scan();
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if (token.startsWith("/")) comments.push(token);
  }
  return { written: written(root), comments: namesIn(comments) };
}

function toml(text: string): Reading {
  const program = parseTOML(text, { tomlVersion: "1.0" });
  function respell(node: AST.TOMLNode): void {
    if (node.type === "TOMLValue")
      Object.assign(node, { kind: "string", value: text.slice(...node.range) });
    else if (node.type === "TOMLKeyValue") respell(node.value);
    else if (node.type === "TOMLArray") node.elements.forEach(respell);
    else if ("body" in node) node.body.forEach(respell);
  }
  respell(program);
  const written = JSON.parse(JSON.stringify(getStaticTOMLValue(program)));
  return { written, comments: namesIn(program.comments.map(({ value }) => value)) };
}

export const JUDGES: Record<Syntax, (text: string) => Reading> = { yaml, json, toml };
