// mathjs takes no assumptions. Only its `simplify` is timed.

import { parse, simplify } from "mathjs";

import { type Engine, timed } from "./engine.js";
import { inverted, read, renamed, textOf, treeOf } from "./tree.js";

const NAMES = { ln: "log", log: "log10", binomial: "combinations", inf: "Infinity", undef: "NaN" };

export const answer: Engine = ({ expr }) => {
  const input = parse(textOf(renamed(read(expr)[0], NAMES)));
  const [result, micros] = timed(() => simplify(input));
  return { result: textOf(renamed(treeOf(parse(result.toString())), inverted(NAMES))), micros };
};
