// Compute Engine is told that symbols are real, and the assumptions. Only its `simplify` is timed.

import { ComputeEngine } from "@cortex-js/compute-engine";

import { type Engine, timed } from "./engine.js";
import { inverted, read, renamed, textOf, type Tree } from "./tree.js";

const ALIKE =
  "sqrt exp ln abs sign factorial binomial sin cos tan cot sec csc sinh cosh tanh coth sech csch";
const NAMES: Record<string, string> = {
  ...Object.fromEntries(
    ALIKE.split(" ").map((it) => [it, it.replace(/./, (c) => c.toUpperCase())]),
  ),
  ...{ "+": "Add", "-": "Subtract", "*": "Multiply", "/": "Divide", "^": "Power", root: "Root" },
  ...{ "<": "Less", "<=": "LessEqual", ">": "Greater", ">=": "GreaterEqual", "!=": "NotEqual" },
  ...{ asin: "Arcsin", acos: "Arccos", atan: "Arctan", log: "Log", gamma: "Gamma" },
  ...{ i: "ImaginaryUnit", e: "ExponentialE", pi: "Pi", inf: "PositiveInfinity", undef: "NaN" },
};
const OURS = {
  ...inverted(NAMES),
  Negate: "-",
  Rational: "/",
  Half: "1/2",
  ComplexInfinity: "undef",
};

type Json = number | string | { num: string } | [string, ...Json[]];

const engine = new ComputeEngine();

function jsonOf(tree: Tree): Json {
  if (typeof tree === "string") return /^\d/.test(tree) ? { num: tree } : tree;
  const head = tree[0] === "Subtract" && tree.length === 2 ? "Negate" : tree[0];
  return [head, ...tree.slice(1).map(jsonOf)];
}

function treeOf(json: Json): Tree {
  if (typeof json !== "object") return String(json);
  if (!Array.isArray(json)) return json.num;
  const [first = "", second = "", ...others] = json.slice(1).map(treeOf);
  if (json[0] === "Square") return ["^", first, "2"];
  if (json[0] === "Complex") return ["+", first, ["*", second, "i"]];
  return [json[0], first, ...(second ? [second] : []), ...others];
}

function symbolsOf(tree: Tree): string[] {
  return typeof tree === "string"
    ? /^[a-z]/.test(tree)
      ? [tree]
      : []
    : tree.slice(1).flatMap(symbolsOf);
}

export const answer: Engine = ({ expr }) => {
  const [body, conditions] = read(expr);
  const input = renamed(body, NAMES);
  const facts = conditions.map((fact) => renamed(fact, NAMES));
  const integers = facts.filter((fact) => fact[0] === "integer").map((fact) => fact[1]);
  engine.pushScope();
  try {
    for (const symbol of new Set([input, ...facts].flatMap(symbolsOf))) {
      engine.declare(symbol, integers.includes(symbol) ? "integer" : "real");
    }
    for (const fact of facts) if (fact[0] !== "integer") engine.assume(engine.expr(jsonOf(fact)));
    const boxed = engine.expr(jsonOf(input));
    const [result, micros] = timed(() => boxed.simplify());
    return { result: textOf(renamed(treeOf(result.json as Json), OURS)), micros };
  } finally {
    engine.popScope();
  }
};
