// Installs the packed tarball in an empty folder, and times it beside the native command.
//
//   native.ts TARBALL COMMAND CASES      CASES has an expression or a JSON request on each line

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";

import { installed, type Reply, type Request } from "./engine.js";

const ROUNDS = 20;

const [tarball, command, cases] = process.argv.slice(2).map((path) => resolve(path));
if (!tarball || !command || !cases) throw new Error("usage: native.ts TARBALL COMMAND CASES");

const lines = readFileSync(cases, "utf8")
  .split("\n")
  .filter((line) => /^[^#]/.test(line));
const requests = lines.map((line): Request => {
  const { expr, complex, angle, from } = line.startsWith('{"')
    ? (JSON.parse(line) as Request)
    : ({ expr: line } as Request);
  return { expr, complex, angle, from };
});

const folder = mkdtempSync(join(tmpdir(), "simplify-"));
execFileSync("npm", ["install", "--offline", "--silent", "--prefix", folder, tarball]);
const wasm = readFileSync(join(folder, "node_modules/simplify-pipeline/dist/simplify.wasm"));
const began = performance.now();
const engine = await installed(folder);
const loading = performance.now() - began;
rmSync(folder, { recursive: true });

const all = Array.from({ length: ROUNDS }, () => requests).flat();
const ours = all.map(engine);
const input = all.map((request) => JSON.stringify(request)).join("\n");
const printed = execFileSync(command, ["--jsonl", "--jobs", "1"], { input, maxBuffer: 1 << 30 });
const native = printed
  .toString()
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line) as Reply);

const answerOf = (reply?: Reply): string => JSON.stringify([reply?.result, reply?.conditions]);
const differing = requests.filter((_, k) => answerOf(ours[k]) !== answerOf(native[k]));
const sum = (values: number[]): number => values.reduce((total, value) => total + value);
const mean = (times: number[]): number => Math.exp(sum(times.map(Math.log)) / times.length);
/** For each case, its least time in so many rounds. */
const least = (replies: Reply[], rounds: number): number[] =>
  requests.map((_, k) =>
    Math.min(
      ...Array.from({ length: rounds }, (_, n) => replies[n * requests.length + k]?.micros ?? NaN),
    ),
  );

console.log("| Time | Package | Native | Ratio |\n|---|---|---|---|");
for (const [title, rounds] of [
  [`Best of ${ROUNDS} rounds`, ROUNDS],
  ["First round", 1],
] as const) {
  for (const [name, of] of [
    ["geometric mean", mean],
    ["total", sum],
  ] as const) {
    const [own, its] = [of(least(ours, rounds)), of(least(native, rounds))];
    console.log(
      `| ${title}, ${name} | ${own.toFixed(0)} µs | ${its.toFixed(0)} µs | ${(own / its).toFixed(1)}× |`,
    );
  }
}
console.log(
  `\n${requests.length} cases, of which ${differing.length} differ. Loading took ${loading.toFixed(0)} ms.`,
);
console.log(
  `Bytes: ${wasm.length} of WebAssembly, ${brotliCompressSync(wasm).length} under Brotli, ` +
    `${gzipSync(wasm, { level: 9 }).length} under gzip; ${statSync(tarball).size} in the tarball.`,
);
process.exitCode = differing.length > 0 ? 1 : 0;
