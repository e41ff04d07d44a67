// Inside an answer: its derivation, its passes and its code.

import type { DerivationStep } from "simplify-pipeline";

import type { Piece, Stage } from "./changes.js";
import { button, type Child, copyButton, element, formula, sentence, shortened } from "./dom.js";
import type { View } from "./work.js";

/** So many steps are typeset at a time. */
const BATCH = 15;

const PURPOSES: Record<string, string> = {
  dimension: "checks shapes and units",
  strategy: "exact or rounded",
  seeding: "fixes each random draw",
  projection: "few operations; records the domain",
  variables: "inlines definitions; numbers the symbols",
  systematic: "rewrites that always pay",
  bubbling: "lists and matrices",
  rules: "your own",
  advanced: "searches for the shortest form",
  approximation: "rounds",
  beautification: "back to the written form",
};

export function nodesOf(view: View | undefined): Child[] {
  switch (view?.is) {
    case "steps":
      return derivationOf(view.start, view.steps);
    case "passes":
      return [element("ol", "rail passes", ...view.stages.map(stageOf))];
    case "code":
      return [codeOf(view.code)];
    case "note":
      return [element("p", "quiet", ...sentence(view.text))];
    case undefined:
      return [element("p", "quiet", "Once there is a result, this shows how it came about.")];
  }
}

function derivationOf(start: string, steps: DerivationStep[]): Child[] {
  const list = element(
    "ol",
    "rail steps",
    element("li", "read", element("div", "line", formula(start))),
  );
  const extend = (done: number): void => {
    list.append(...steps.slice(done, done + BATCH).map(stepOf));
    if (done + BATCH >= steps.length) return;
    const more = element(
      "li",
      "",
      button("small", "More steps", () => {
        more.remove();
        extend(done + BATCH);
        const next = list.children[done + BATCH + 1] as HTMLElement;
        next.tabIndex = -1;
        next.focus();
      }),
    );
    list.append(more);
  };
  extend(0);
  return [list, steps.length === 0 && element("p", "quiet", "There are no steps to show.")];
}

function stepOf(step: DerivationStep): HTMLElement {
  return element("li", "changed", reasonOf(step), element("div", "line", formula(step.expr)));
}

/** Its sentence, which opens on its substeps. They are typeset only then. */
function reasonOf({ text, substeps }: DerivationStep): HTMLElement {
  const words = text.split("$").map((part, place) => (place % 2 ? formula(part, "text") : part));
  if (substeps.length === 0) return element("p", "reason", ...words);
  const details = element("details", "reason", element("summary", "", ...words));
  const substepOf = (step: DerivationStep): HTMLElement =>
    element(
      "li",
      "",
      reasonOf(step),
      element("div", "line", formula(`${step.before} \\;\\to\\; ${step.after}`)),
    );
  const open = (): void => details.append(element("ol", "substeps", ...substeps.map(substepOf)));
  details.addEventListener("toggle", open, { once: true });
  return details;
}

function stageOf({ pass, outcome, pieces }: Stage): HTMLElement {
  const purpose = outcome === "unchanged" ? "no change" : PURPOSES[pass];
  const title = element(
    "p",
    "pass",
    element("b", "", pass),
    " ",
    element("span", "quiet", purpose),
  );
  if (outcome === "restart") {
    return element("li", outcome, title, element("p", "again", ...sentence(pieces[0]?.text ?? "")));
  }
  return element(
    "li",
    outcome,
    title,
    pieces.length > 0 && element("code", "dump", ...pieces.flatMap(pieceOf)),
  );
}

function pieceOf({ text, fate }: Piece): Child[] {
  // A long product may break after a sign, rather than inside a number.
  const breakable = (own: string): Child[] =>
    own
      .split(/(?<=\S{12})([*/])/)
      .flatMap((part, place) => [part, place % 2 === 1 && element("wbr", "")]);
  if (fate === "kept") return breakable(text);
  const bare = text.trimStart();
  return [
    text.slice(0, -bare.length),
    element(fate === "added" ? "ins" : "del", "", ...breakable(bare)),
  ];
}

function codeOf(code: string): HTMLElement {
  const listing = element("pre", "", shortened(code));
  listing.tabIndex = 0;
  return element(
    "div",
    "code",
    copyButton("Copy", () => code),
    listing,
  );
}
