// Every expression of every fixture goes through the package and through the native command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";

import { load } from "simplify-pipeline";

import { read, ROOT } from "./support.js";

const COMMAND =
  process.env.SIMPLIFY_PIPELINE ??
  resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/simplify-pipeline");
const REPEATED = ["assume", "function", "symmetric", "complex-symbol", "skip", "limit"];

const { simplify } = await load();

/** By the names of the flags. */
type Keys = Record<string, unknown>;

interface Case {
  line: string;
  expr: string;
  expectation: string | undefined;
  keys: Keys;
}

interface Remark {
  kind?: string;
  message: string;
}

interface Outcome {
  text?: string;
  stop?: string;
  dumps?: object[];
  error?: Remark;
  warnings?: Remark[];
}

function optionsOf(keys: Keys): object {
  const camel = (flag: string): string => flag.replace(/-(.)/g, (_, c: string) => c.toUpperCase());
  const limits = (keys.limit ?? []) as string[];
  return {
    ...Object.fromEntries(Object.entries(keys).map(([flag, value]) => [camel(flag), value])),
    limit: Object.fromEntries(limits.map((limit) => limit.split("="))) as object,
  };
}

/** The keys after a line that sets one. A line that is refused changes nothing, as in a file. */
function after(keys: Keys, flag: string, value: string): Keys {
  const changed = {
    ...keys,
    [flag]: REPEATED.includes(flag) ? [keys[flag] ?? [], value].flat() : value,
  };
  return simplify("0", optionsOf(changed)).error?.kind === "syntax" ? keys : changed;
}

function casesOf(path: string): Case[] {
  const cases: Case[] = [];
  const definitions: { text: string; name: string; from: unknown }[] = [];
  let keys: Keys = { from: "plain" };
  for (const line of read(path).split("\n")) {
    const [expr = "", expectation] = line
      .replace(/#.*/, "")
      .split(/=>(.*)/)
      .map((it) => it.trim());
    const [, flag, value = "true"] = /^@(\S*)(?:\s+(.*))?/.exec(expr) ?? [];
    if (flag !== undefined) keys = after(keys, flag, value);
    else if (expr.includes(":=")) {
      const isRefused = after(keys, "define", expr) === keys;
      if (!isRefused)
        definitions.push({ text: expr, name: expr.replace(/\s*[(:].*/, ""), from: keys.from });
    } else if (expr || expectation) {
      // A request has one notation, so a definition in another may be misread, by both sides alike.
      const words = expr.split(/\W/);
      const used = definitions.filter(
        ({ name, from }) => from === keys.from || words.includes(name),
      );
      const isMixed = definitions.some(({ from }) => from !== keys.from);
      const own = { define: used.map(({ text }) => text), "draw-stream": cases.length, dump: true };
      cases.push({
        line,
        expr,
        expectation: isMixed ? undefined : expectation,
        keys: { ...keys, ...own },
      });
    }
  }
  return cases;
}

function nativeOutcomes(cases: Case[]): Outcome[] {
  const input = cases.map(({ expr, keys }) => JSON.stringify({ expr, ...keys, text: true }));
  const run = spawnSync(COMMAND, ["--jsonl"], { input: input.join("\n"), maxBuffer: 1 << 30 });
  assert.ifError(run.error);
  return run.stdout
    .toString()
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line) as Outcome);
}

function comparable({ text, stop, dumps = [], error, warnings = [] }: Outcome): object {
  const messages = [error ?? [], warnings].flat().map(({ kind, message }) => [kind, message]);
  return { text, stop, dumps, messages };
}

const paths = readdirSync(join(ROOT, "fixtures"), { recursive: true, encoding: "utf8" });
const fixtures = paths.filter((path) => path.endsWith(".simp")).sort();
assert.ok(fixtures.length > 0);

for (const fixture of fixtures) {
  test(fixture, () => {
    const cases = casesOf(join("fixtures", fixture));
    const native = nativeOutcomes(cases);
    cases.forEach(({ line, expr, expectation, keys }, place) => {
      const outcome: Outcome = simplify(expr, optionsOf(keys));
      assert.deepEqual(
        { line, ...comparable(outcome) },
        { line, ...comparable(native[place] ?? {}) },
      );
      const printed = outcome.text ?? `error: ${outcome.error?.kind ?? ""}`;
      // `check` joins the lines of an answer in a way of its own.
      if (expectation && !printed.includes("\n"))
        assert.deepEqual([line, printed], [line, expectation]);
    });
  });
}
