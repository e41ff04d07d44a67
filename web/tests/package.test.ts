import assert from "node:assert/strict";
import { test } from "node:test";

import { type Failure, load, type Span } from "simplify-pipeline";

const { simplify, explain, code, equal } = await load();

function errorOf(outcome: { error?: Failure["error"] }): Failure["error"] {
  assert.ok(outcome.error, JSON.stringify(outcome));
  return outcome.error;
}

function textOf(outcome: { text: string; error?: undefined } | Failure): string {
  assert.equal(outcome.error, undefined);
  return outcome.text;
}

test("an answer is plain data with every field", () => {
  assert.deepEqual(simplify("y/y + y"), {
    ...{ text: "y + 1 where y != 0", result: "y + 1", conditions: ["y != 0"], stop: "done" },
    ...{ lets: [], warnings: [], dumps: [], steps: [] },
  });
});

test("options go by the names of the flags", () => {
  assert.equal(textOf(simplify("t/t", { noConditions: true, angle: undefined })), "1");
  assert.equal(
    textOf(simplify("abs(g(2))", { define: ["g(u) := u*k"], assume: "k < 0" })),
    "-2*k where k < 0",
  );
  const passes = ["projection", "variables"];
  assert.equal(simplify("x + x", { passes, dump: true }).dumps.length, 3);
  assert.equal(errorOf(simplify("x + y", { limit: { lineBytes: 3 } })).kind, "limit");
  assert.equal(
    textOf(code("a*b", "c", { emitFunction: "f", parameters: ["b", "a"] })).includes(
      "f(double b, double a)",
    ),
    true,
  );
  assert.match(errorOf(simplify("x", { colour: "red" } as object)).message, /no option `colour`/);
  assert.match(errorOf(simplify("x", { digits: NaN })).message, /bad value `NaN`/);
  assert.equal(errorOf(simplify(7 as unknown as string)).kind, "syntax");
});

test("draws depend on the seed and the stream alone", () => {
  const draw = (seed: number | bigint, drawStream = 0): string =>
    textOf(simplify("random()", { seed, drawStream }));
  assert.equal(draw(3), draw(3n));
  assert.equal(new Set([draw(3), draw(3, 1), draw(2n ** 32n + 3n), draw(2n ** 64n - 1n)]).size, 4);
});

test("a span counts as a string does, in the text that it names", () => {
  const marked = (text: string, span?: Span): unknown[] => [
    span?.in,
    span?.index,
    text.slice(span?.start, span?.end),
  ];
  const [text, rules] = ["𝑥² + π + )", "# é\nalways r: h(a_) => b_"];
  assert.deepEqual(marked(text, errorOf(simplify(text)).span), ["expression", undefined, ")"]);
  assert.deepEqual(marked(text, errorOf(equal("1", text)).span), ["answer", undefined, ")"]);
  assert.deepEqual(marked(text, errorOf(equal(text, "1")).span), ["reference", undefined, ")"]);
  assert.deepEqual(marked(rules, errorOf(simplify("1", { rules })).span), [
    "rules",
    undefined,
    "b_",
  ]);
  const define = ["a := 1", `b := ${text}`];
  assert.deepEqual(marked(define[1] ?? "", errorOf(simplify("a", { define })).span), [
    "define",
    1,
    ")",
  ]);
  assert.deepEqual(marked("x + \ud800", errorOf(simplify("x + \ud800")).span), [
    "expression",
    undefined,
    "\ud800",
  ]);
});

test("a comparison says why", () => {
  assert.deepEqual(equal("abs(t)", "t"), {
    verdict: "different",
    witness: { t: "-1" },
    warnings: [],
  });
  assert.deepEqual(equal("1", "t/t"), { verdict: "equal", secondNeeds: "t != 0", warnings: [] });
});

test("a derivation ends in the answer", () => {
  const found = explain("1/4 + 1/6");
  assert.equal(found.error, undefined);
  assert.equal(found.derivation.at(-1)?.expr, "5/12");
});

test("a failure keeps the dumps before it", () => {
  const found = simplify("sequence(k, k, 10^9)", { dump: true });
  assert.deepEqual([errorOf(found).kind, found.dumps[0]?.pass], ["limit", "dimension"]);
});

test("the clock is the host's", () => {
  const found = simplify("(x + 1)^2 - x^2 + sin(x)^2 + cos(x)^2", { timeout: 0 });
  assert.equal(found.error ?? found.stop, "timeout");
});

test("the simplifier outlives an overflow of the call stack, and so do its rules", () => {
  const [depth, rules] = [300_000, "always r: twice(a_) => 2*a_"];
  for (let round = 0; round < 3; round++) {
    const error = errorOf(
      simplify(`${"(".repeat(depth)}x${")".repeat(depth)}`, { rules, limit: { nesting: 1e7 } }),
    );
    assert.deepEqual([error.kind, error.message.includes("call stack")], ["limit", true]);
    assert.equal(textOf(simplify("twice(x) + x", { rules })), "3*x");
  }
});
