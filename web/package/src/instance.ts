// The one WebAssembly instance. It keeps nothing between requests, so it can be replaced unseen.

import init, { __wbg_reset_state as replace, answer, pages } from "./glue.js";
import type { Problem } from "./results.js";

/** Where the WebAssembly is, or what it is. */
export type WasmSource = URL | string | Response | BufferSource | WebAssembly.Module;

/** Memory never shrinks, so an instance that has grown to 128 MiB is replaced. */
const MOST_PAGES = 2048;

export async function start(source?: WasmSource): Promise<void> {
  const place = source ?? new URL("./simplify.wasm", import.meta.url);
  // Node cannot fetch a file. An `import` of its modules would trouble every bundler.
  const isFile = place instanceof URL && place.protocol === "file:" && typeof process === "object";
  await init({
    module_or_path: isFile ? process.getBuiltinModule("node:fs/promises").readFile(place) : place,
  });
}

/** The JSON reply to a JSON request, or why the instance stopped. */
export function ask(request: string): string | Problem {
  try {
    const reply = answer(request);
    if (pages() > MOST_PAGES) replace();
    return reply;
  } catch (thrown) {
    replace();
    return problemOf(String(thrown));
  }
}

function problemOf(thrown: string): Problem {
  const panic = /the simplifier panicked.*/s.exec(thrown)?.[0];
  // An allocation that fails either panics in these words, or traps.
  if (panic ? /out of memory|capacity overflow/.test(panic) : /unreachable/i.test(thrown)) {
    return { kind: "limit", message: "the request needs more memory than WebAssembly gives" };
  }
  if (panic) {
    const help = "this is a bug; please report it with this line";
    return { kind: "internal", message: panic, help };
  }
  // Engines agree on neither the class nor the words of an overflow of the stack.
  return { kind: "limit", message: "the expression is too deep for this engine's call stack" };
}
