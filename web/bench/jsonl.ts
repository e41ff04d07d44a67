// Answers JSON lines as `simplify-pipeline --jsonl` does, for a grader to compare engines.
//
//   jsonl.ts compute-engine | mathjs | FOLDER      FOLDER is where the package is installed

import { createInterface } from "node:readline";

import { type Engine, installed, type Request } from "./engine.js";

const PEERS: Record<string, () => Promise<Engine>> = {
  "compute-engine": async () => (await import("./compute-engine.js")).answer,
  mathjs: async () => (await import("./mathjs.js")).answer,
};

const name = process.argv[2] ?? "";
const answer = await (PEERS[name]?.() ?? installed(name));
// A peer may chatter.
console.log = console.info = console.error;
for await (const line of createInterface(process.stdin)) {
  let reply: object;
  try {
    reply = answer(JSON.parse(line) as Request);
  } catch (cause) {
    reply = { error: { kind: "syntax", message: String(cause) } };
  }
  process.stdout.write(`${JSON.stringify(reply)}\n`);
}
