// Second opinions on JSON and YAML text, from parsers that pathmend does not read documents with.
// Each gives the values of a text, and a tree of { start, end, children } for each document.
import { parseTree } from "jsonc-parser";
import { isAlias, isMap, isScalar, isSeq, parseAllDocuments } from "yaml";

function jsonTree(node, start = node.offset) {
  const children = node.children?.map((child, index) =>
    node.type === "array"
      ? { key: index, ...jsonTree(child) }
      : { key: child.children[0].value, ...jsonTree(child.children[1], child.offset) },
  );
  return { start, end: node.offset + node.length, children, node };
}

function jsonValue(node, edit) {
  let { value } = node;
  if (node.type === "array") value = node.children.map((child) => jsonValue(child, edit));
  if (node.type === "object") {
    const members = node.children.map(({ children: [key, member] }) => [
      key.value,
      jsonValue(member, edit),
    ]);
    value = Object.fromEntries(members);
  }
  return edit?.node === node ? edit.change(value) : value;
}

function readJson(text) {
  const errors = [];
  const root = parseTree(text.replace(/^\uFEFF/, " "), errors, { allowTrailingComma: true });
  if (errors.length > 0) return undefined;
  return { values: (edit) => [jsonValue(root, edit)], trees: () => [jsonTree(root)] };
}

/** A key's name is its text, as in pathmend; the parser would turn `1.0` into "1". */
function keyName(key, text, document) {
  const node = isAlias(key) ? key.resolve(document) : key;
  if (isScalar(node)) return node.source;
  const first = isMap(node) && !node.flow ? node.items[0].key : node;
  return text.slice(first.range[0], node.range[1]).trimEnd();
}

const isMerge = ({ key }) => isScalar(key) && key.type === "PLAIN" && key.source === "<<";

/** `edit` changes the value of one node, and so of each alias of it. */
function yamlValue(parsed, text, document, edit) {
  const node = isAlias(parsed) ? parsed.resolve(document) : parsed;
  const read = (child) => yamlValue(child, text, document, edit);
  let value = node?.value ?? null;
  if (isSeq(node)) value = node.items.map(read);
  if (isMap(node)) {
    const entries = new Map();
    for (const pair of node.items) {
      if (!isMerge(pair)) entries.set(keyName(pair.key, text, document), read(pair.value));
      const lent = isMerge(pair) ? [read(pair.value)].flat().flatMap(Object.entries) : [];
      for (const [key, member] of lent) if (!entries.has(key)) entries.set(key, member);
    }
    value = Object.fromEntries(entries);
  }
  return edit?.node === node ? edit.change(value) : value;
}

function yamlTree(node, start, text, document) {
  const tokens = node.srcToken?.items?.filter(
    (item) => item.key || item.sep || item.value || item.start.some(isOpener),
  );
  const children = node.items?.map((item, index) => {
    const from = tokens?.[index]?.start.find(isOpener)?.offset ?? (item.key ?? item).range[0];
    if (isSeq(node)) return { key: index, ...yamlTree(item, from, text, document) };
    const key = keyName(item.key, text, document);
    const value = item.value
      ? yamlTree(item.value, from, text, document)
      : { start: from, end: item.key.range[1] };
    return { key, merge: isMerge(item), ...value };
  });
  // A block's range runs on over the comments and blank lines that follow it.
  const end = children && !node.flow ? children.at(-1).end : node.range[1];
  return { start, end, children, node, anchored: node.anchor !== undefined };
}

function isOpener({ type }) {
  return ["seq-item-ind", "explicit-key-ind", "anchor", "tag"].includes(type);
}

function readYaml(text) {
  const options = { uniqueKeys: false, keepSourceTokens: true, resolveKnownTags: false };
  const documents = parseAllDocuments(text, options);
  if (documents.some((document) => document.errors.length > 0)) return undefined;
  return {
    values: (edit) =>
      documents.map((document) => yamlValue(document.contents, text, document, edit)),
    trees: () =>
      documents.map((document) => yamlTree(document.contents, document.range[0], text, document)),
  };
}

/** By format, a function that reads a text, or gives `undefined` if it is not valid. */
export const JUDGES = { json: readJson, yaml: readYaml };
