// What each pass changed, token by token.

import { diffArrays } from "diff";
import type { Dump } from "simplify-pipeline";

/** Longer dumps are cut, and further apart ones are marked as new altogether. */
const MOST_CHARACTERS = 2000;
const MOST_EDITS = 300;

export interface Piece {
  text: string;
  fate: "kept" | "added" | "removed";
}

export interface Stage {
  pass: string;
  outcome: "read" | "changed" | "unchanged" | "restart";
  pieces: Piece[];
}

export function stagesOf(dumps: Dump[]): Stage[] {
  let before: string | undefined;
  return dumps.map(({ pass, changed, text: whole }): Stage => {
    const text = whole.length > MOST_CHARACTERS ? `${whole.slice(0, MOST_CHARACTERS)}…` : whole;
    const [last, isRestart] = [before, text.startsWith("restart under ")];
    before = isRestart ? undefined : text;
    if (isRestart || last === undefined) {
      return { pass, outcome: isRestart ? "restart" : "read", pieces: [{ text, fate: "kept" }] };
    }
    return changed && text !== last
      ? { pass, outcome: "changed", pieces: piecesOf(last, text) }
      : { pass, outcome: "unchanged", pieces: [] };
  });
}

/** Conditions repeat parts of the value, so each is compared with its own kind. */
function piecesOf(before: string, after: string): Piece[] {
  const halves = (text: string): string[] => text.split(/( where .*)/);
  const [old, own] = [halves(before), halves(after)];
  return [0, 1].flatMap((half) => differences(old[half] ?? "", own[half] ?? ""));
}

function differences(before: string, after: string): Piece[] {
  const tokens = (text: string): string[] => text.match(/\s*(?:[\p{L}\d_$.]+|[<>!]=|\S)/gu) ?? [];
  const comparator = (one: string, other: string): boolean => one.trim() === other.trim();
  const edits = diffArrays(tokens(before), tokens(after), {
    comparator,
    maxEditLength: MOST_EDITS,
  });
  if (!edits) return [{ text: after, fate: "added" }];
  // The line above shows what was replaced. What went without a trace is struck out, unless that
  // would stand among new parts, where it reads as one of them.
  const hasNew = edits.some((edit) => edit.added);
  return edits
    .filter((edit) => !(edit.removed && hasNew))
    .map(({ value, added, removed }) => ({
      text: value.join(""),
      fate: added ? "added" : removed ? "removed" : "kept",
    }));
}
