// The card with the answer, the verdict or the error.

import type { Answer, Comparison } from "simplify-pipeline";

import { type Child, copyButton, element, sentence, shortened, typeset } from "./dom.js";
import type { Remark, Report } from "./work.js";

const VERDICTS: Record<Comparison["verdict"], [sign: string, title: string, meaning: string]> = {
  equal: ["✓", "Correct", "Algebra proves that the two are the same."],
  different: ["✕", "Not the same", ""],
  form: ["≈", "Right value, wrong form", ""],
  unknown: ["?", "Undecided", "No proof was found, and no difference."],
};

export function outcomeOf({ answer, comparison, remarks }: Report): Child[] {
  const isEmpty = !answer && !comparison && remarks.length === 0;
  return [
    isEmpty && element("p", "quiet", "Type something, or pick an example."),
    ...(answer ? answerOf(answer.plain, answer.latex) : []),
    comparison && verdictOf(comparison),
    ...remarks.map(remarkOf),
  ];
}

/** The same in one line, for a screen reader. */
export function spokenOf({ answer, comparison, remarks }: Report): string {
  const verdict = comparison ? [VERDICTS[comparison.verdict][1], ...notesOn(comparison)] : [];
  const others = remarks.map(({ severity, message }) => `${severity}: ${message}`);
  return shortened([answer?.plain.text ?? [], verdict, others].flat().join(". "), 600);
}

function answerOf(plain: Answer, latex: Answer | undefined): Child[] {
  const conditions = (latex?.conditions ?? []).slice(0, 20).map((condition, place) => {
    const shown = typeset(condition, "text") ?? shortened(plain.conditions[place] ?? "", 200);
    return element("span", "condition", shown);
  });
  const result = latex && typeset(latex.result);
  const more = plain.conditions.length - conditions.length;
  return [
    result && element("div", "answer", result),
    conditions.length > 0 &&
      element("p", "conditions", "where", ...conditions, more > 0 && `and ${more} more`),
    element(
      "div",
      "bar plain",
      element("code", "", shortened(plain.text, 3000)),
      copyButton("Copy", () => plain.text),
      latex && copyButton("LaTeX", () => latex.text),
    ),
    plain.stop !== "done" &&
      element("p", "quiet", "The search ended early: this is right, and may not be the shortest."),
  ];
}

function notesOn({
  verdict,
  witness = {},
  reason,
  sampled,
  firstNeeds,
  secondNeeds,
}: Comparison): string[] {
  const point = Object.entries(witness).map(([symbol, value]) => `${symbol} = ${value}`);
  return [
    reason ?? VERDICTS[verdict][2],
    point.length > 0 && `They differ at \`${point.join(", ")}\`.`,
    sampled && "They agree at every point that was tried.",
    firstNeeds && `Only the correct answer needs \`${firstNeeds}\`.`,
    secondNeeds && `Only your answer needs \`${secondNeeds}\`.`,
  ].filter((note): note is string => Boolean(note));
}

function verdictOf(comparison: Comparison): HTMLElement {
  const [sign, title] = VERDICTS[comparison.verdict];
  const badge = Object.assign(element("span", "badge", sign), { ariaHidden: "true" });
  const notes = notesOn(comparison).map((note) => element("p", "", ...sentence(note)));
  const words = element("div", "", element("h3", "", title), ...notes);
  return element("div", `verdict ${comparison.verdict}`, badge, words);
}

function remarkOf({ severity, message, help, mark }: Remark): HTMLElement {
  return element(
    "div",
    `remark ${severity}`,
    element(
      "p",
      "",
      mark?.in === "rules" && element("b", "", "In your rules: "),
      ...sentence(message),
    ),
    help !== undefined && element("p", "quiet", ...sentence(help)),
  );
}
