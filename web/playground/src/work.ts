// From the state of the page to all that it shows. This runs in the worker.

import type * as api from "simplify-pipeline";

import { type Stage, stagesOf } from "./changes.js";
import type { State } from "./state.js";

/** A span that counts in the text of the field that it is `in`. */
export type Mark = Omit<api.Span, "index">;
export interface Remark {
  severity: "error" | "warning";
  message: string;
  help?: string;
  mark?: Mark;
}

export type View =
  | { is: "steps"; start: string; steps: api.DerivationStep[] }
  | { is: "passes"; stages: Stage[] }
  | { is: "code"; code: string }
  | { is: "note"; text: string };

export interface Report {
  remarks: Remark[];
  answer?: { plain: api.Answer; latex?: api.Answer };
  comparison?: api.Comparison;
  view?: View;
}

interface Line {
  text: string;
  start: number;
}

export function reportOn(state: State, simplifier: api.Simplifier): Report {
  // The simplifier itself refuses a value that is none of an option's.
  const options = (...names: (keyof State)[]): object =>
    Object.fromEntries(
      [...names, ...(["angle", "complex", "from", "assume", "rules"] as const)]
        .filter((name) => state[name].trim())
        .map((name) => [name, state[name]]),
    );
  if (state.task !== "check")
    return simplified(state, options("form", "strategy", "digits"), simplifier);
  if (!state.reference.trim() || !state.answer.trim()) return { remarks: [] };
  const found = simplifier.equal(state.reference, state.answer, options("require", "tolerance"));
  return { remarks: remarksOn(found, (span) => span), comparison: found.error ? undefined : found };
}

function simplified(state: State, given: api.AnswerOptions, simplifier: api.Simplifier): Report {
  const { definitions, expression } = statementsOf(state.expression);
  if (!expression.text.trim()) return { remarks: [] };
  const options = { ...given, define: definitions.map((line) => line.text) };
  const plain = simplifier.simplify(expression.text, options);
  const remarks = remarksOn(plain, (span) => {
    if (span.in === "rules") return span;
    const shift = (span.in === "define" ? definitions[span.index ?? 0] : expression)?.start ?? 0;
    return { in: "expression", start: span.start + shift, end: span.end + shift };
  });
  const view =
    plain.error?.kind === "syntax"
      ? undefined
      : viewOf(state, expression.text, options, simplifier);
  if (plain.error) return { remarks, view: view?.is === "passes" ? view : undefined };
  const latex = simplifier.simplify(expression.text, { ...options, to: "latex" });
  return { remarks, view, answer: { plain, latex: latex.error ? undefined : latex } };
}

function viewOf(
  state: State,
  text: string,
  options: api.AnswerOptions,
  simplifier: api.Simplifier,
): View {
  if (state.view === "passes") {
    const { dumps } = simplifier.simplify(text, { ...options, dump: true });
    return { is: "passes", stages: stagesOf(dumps) };
  }
  const note = ({ message, help }: api.Problem): View => ({
    is: "note",
    text: help ? `${message}; ${help}` : message,
  });
  if (state.view === "code") {
    const emitFunction = state.name.trim() || undefined;
    const found = simplifier.code(text, state.language as api.Language, {
      ...options,
      emitFunction,
    });
    return found.error ? note(found.error) : { is: "code", code: found.text };
  }
  const found = simplifier.explain(text, { ...options, to: "latex", steps: true });
  if (found.error) return note(found.error);
  return { is: "steps", start: found.steps[0]?.expression ?? "", steps: found.derivation };
}

/** Lines with `:=` define, and the others are one expression. Blanks keep each part in its place. */
function statementsOf(text: string): { definitions: Line[]; expression: Line } {
  const definitions: Line[] = [];
  const rest = text.replace(/^.*$/gm, (line, start: number) => {
    if (!line.includes(":=")) return line;
    definitions.push({ text: line, start });
    return " ".repeat(line.length);
  });
  return { definitions, expression: { text: rest.replaceAll("\n", " ").trimEnd(), start: 0 } };
}

function remarksOn(
  found: api.Answer | api.Comparison | api.Failure,
  place: (span: api.Span) => Mark,
): Remark[] {
  const severity = found.error ? "error" : "warning";
  const all: (api.Warning & { help?: string })[] = found.error ? [found.error] : found.warnings;
  return all
    .slice(0, 10)
    .map(({ message, help, span }) => ({ severity, message, help, mark: span && place(span) }));
}
