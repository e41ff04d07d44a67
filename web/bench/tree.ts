// An expression between this project's notation and a peer's. mathjs's parser reads both.

import * as math from "mathjs";

/** A number or a name as text, or an operator or a function with its operands. */
export type Tree = string | [string, ...Tree[]];

const INFIX = ["+", "-", "*", "/", "^"];

export function treeOf(node: math.MathNode): Tree {
  if (math.isParenthesisNode(node)) return treeOf(node.content);
  if (math.isFunctionNode(node)) return [node.fn.name, ...node.args.map(treeOf)];
  if (math.isOperatorNode(node))
    return [node.op === "!" ? "factorial" : node.op, ...node.args.map(treeOf)];
  if (math.isSymbolNode(node) || math.isConstantNode(node)) return node.toString();
  throw new Error(`cannot translate ${node.type}`);
}

export function textOf(tree: Tree): string {
  if (typeof tree === "string") return /^[\w.]+$/.test(tree) ? tree : `(${tree})`;
  const [head, ...operands] = [tree[0], ...tree.slice(1).map(textOf)];
  if (!INFIX.includes(head)) return `${head}(${operands.join(", ")})`;
  return `(${operands.length === 1 ? head : ""}${operands.join(head)})`;
}

export function renamed(tree: Tree, names: Record<string, string>): Tree {
  if (typeof tree === "string") return names[tree] ?? tree;
  return [names[tree[0]] ?? tree[0], ...tree.slice(1).map((part) => renamed(part, names))];
}

export function inverted(names: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(names).map(([ours, its]) => [its, ours]));
}

/** The expression, and the conditions after its `where`. */
export function read(text: string): [Tree, Tree[]] {
  const [body = "", ...facts] = text.split(/ where | and /);
  return [treeOf(math.parse(body)), facts.map((fact) => treeOf(math.parse(fact)))];
}
